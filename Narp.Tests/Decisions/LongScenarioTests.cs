using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

/// <summary>Many random rows of a scenario, against the same changes made one by one in a plain list.</summary>
internal sealed class LongScenarioTests : ScratchTest
{
    private const int Days = 300;

    [Test]
    public void RowsAreChangedRemovedAndAddedAgainInTheirPlaces([Values(1, 2, 3)] int seed)
    {
        var random = new Random(seed);
        int[] days = [.. Enumerable.Range(1, Days)];
        random.Shuffle(days);
        List<(int Day, int Mw)> expected = [.. days.Take(Days / 2).Select(day => (day, 1))];
        Put("units.csv", "NAME,AREA,MW,FOR", "G,N,100,0.1", "H,S,100,0.1");
        Put("ties.csv", "FROM,TO,MW", "N,S,50");
        Put("loads.csv", ["N,S", .. Enumerable.Repeat("50,60", 8760)]);
        const string Header = "FROM,TO,FIRST DAY,LAST DAY,MW";
        Put("contracts.csv", [Header, .. expected.Select(row => Invariant($"N,S,{row.Day},{row.Day},1"))]);

        // Names match in any letter case, and numbers in any spelling.
        List<string> removals = [];
        List<string> changes = [];
        random.Shuffle(days);
        foreach (int day in days)
        {
            int index = expected.FindIndex(row => row.Day == day);
            int mw = random.Next(4);
            if (index >= 0 && (mw == 0 || random.Next(2) == 0))
            {
                removals.Add(Invariant($"n,s,{day}.0,{day},,yes"));
                expected[index] = (day, 0);
            }

            if (mw > 0)
            {
                changes.Add(Invariant($"N,s,{day},0{day},{mw},"));
                Set(expected, index, (day, mw));
            }
        }

        string study = Put("scenarios/a/contracts.csv", [$"{Header},REMOVE", .. removals, .. changes]);
        var contracts = StudyReader.ReadScenarios(study)[1].Loaded.Study.Contracts;
        Assert.That(
            contracts.Select(contract => (contract.FirstDay, (int)contract.Mw)),
            Is.EqualTo(expected.Where(row => row.Mw > 0))
        );
    }

    private static void Set(List<(int Day, int Mw)> rows, int index, (int Day, int Mw) row)
    {
        if (index < 0)
        {
            rows.Add(row);
            return;
        }

        rows[index] = row;
    }
}
