namespace Narp.Benchmarks;

/// <summary>Checks that the 95% interval of an ELCC covers the exact value about as often as it says.</summary>
internal static class IntervalCoverage
{
    private const int Seeds = 200;
    private const int Years = 1000;

    // A third 400 MW unit in RTS-79, by EUE.
    private const double ExactMw = 247.97;

    public static bool Check(string root)
    {
        var study = StudyReader.Read(Path.Combine(root, "integration_test", "rts79")).Study;
        int covered = Enumerable
            .Range(1, Seeds)
            .Count(seed =>
            {
                var seeded = study with { Settings = study.Settings with { Seed = seed, Years = Years } };
                var answer = new CapacityCredit(
                    seeded,
                    new CreditRequest(Resource.Named(study.Units[^1].Name, oneMore: true))
                ).Find();
                return answer.Lower <= ExactMw && ExactMw <= answer.Upper;
            });
        System.Console.WriteLine(
            Invariant(
                $"With {Years} years, {covered} of {Seeds} intervals cover {ExactMw} MW. From 90% to 99% is expected."
            )
        );
        return covered >= 0.90 * Seeds && covered <= 0.99 * Seeds;
    }
}
