using Narp.Input.Examples;
using Narp.Input.Folders;

namespace Narp.Benchmarks;

/// <summary>Meshes of RTS-79 areas.</summary>
internal static class GeneratedStudies
{
    public static void Write(string folder)
    {
        void WriteOne(string name, Study study) =>
            TableWriter.Write(study, Directory.CreateDirectory(Path.Combine(folder, name)).FullName, StudyForm.Cards);

        WriteOne("mesh10", Mesh(10, 2900));
        WriteOne("mesh100", Mesh(100, 2900));
        WriteOne("stressed", Stressed());
    }

    /// <summary>High peaks behind ties of a fifth the size, so that many short hours need a linear program.</summary>
    public static Study Stressed()
    {
        static TieState Fifth(TieState state) =>
            state with
            {
                ForwardMw = state.ForwardMw / 5,
                ReverseMw = state.ReverseMw / 5,
            };

        var mesh = Mesh(10, 3400);
        return mesh with { Ties = [.. mesh.Ties.Select(tie => tie with { States = [.. tie.States.Select(Fifth)] })] };
    }

    /// <summary>A ring with a chord from each area of one half to a random one of the other.</summary>
    public static Study Mesh(int areas, double peakMw)
    {
        string[] names = [.. Enumerable.Range(1, areas).Select(area => Invariant($"A{area}"))];
        int[] partners = [.. Enumerable.Range(areas / 2, areas / 2)];
        new Random(1).Shuffle(partners);
        var ends = Enumerable
            .Range(0, areas)
            .Select(area => (From: area, To: (area + 1) % areas))
            .Concat(partners.Select((partner, area) => (From: area, To: partner)));
        return new Study(
            Timeline.Hourly(8760),
            [.. names.Select(name => Rts79.Area(name, peakMw))],
            [.. names.SelectMany(name => Rts79.Units(name, name + "-"))]
        )
        {
            Ties = [.. ends.Select((pair, index) => Rts79.Tie(index + 1, names[pair.From], names[pair.To]))],
        };
    }
}
