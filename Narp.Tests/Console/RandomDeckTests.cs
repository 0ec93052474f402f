using Narp.Tests.Support;

namespace Narp.Tests.Console;

/// <summary>The decks that were drawn at random, against the Fortran's reports.</summary>
internal sealed class RandomDeckTests : ScratchTest
{
    // In the first two the Fortran overwrites its own data.
    // In the others, round-off settles a tie in its simplex otherwise.
    private static readonly string[] Different = ["r025", "r041_past_week_52", "w242", "w287"];

    [Test]
    public void TheReportsEqualTheFortransLineForLine()
    {
        Cli.Finish(Cli.Start("tar", ["-xf", Repository.Outside("fortran_random.tar.xz"), "-C", Scratch()])).Expect(0);
        string[] decks = Directory.GetDirectories(Scratch());
        Assert.That(decks, Has.Length.AtLeast(83));

        // Shuffled, so that a quick run takes decks of every series.
        var taken = decks.Order(StringComparer.Ordinal).Shuffled(new Random(1)).Take(Cli.Count(decks.Length, 20));
        Assert.That(taken.Where(Differs).Select(Path.GetFileName), Is.SubsetOf(Different));
    }

    private static bool Differs(string deck)
    {
        string[] actual = FortranReports.Make(deck);
        return !actual.SequenceEqual(FortranReports.Expected(Path.Combine(deck, "OUTPUT_fortran"), actual));
    }
}
