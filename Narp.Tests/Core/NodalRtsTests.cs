using Narp.Tests.Support;

namespace Narp.Tests.Core;

/// <summary>RTS-79 with its 24 buses and 38 lines, against the indices in Tindemans and Strbac's notebook.</summary>
internal sealed class NodalRtsTests : ScratchTest
{
    [TestCase("ratings_100", 10.58, 0.30, 1296, 13)]
    [TestCase("ratings_80", 12.73, 0.51, 1628, 42)]
    public void ThePublishedIndicesAreMet(string name, double hours, double hoursError, double mwh, double mwhError)
    {
        string study = Repository.Outside("published", "rts79_nodal", name);
        int years = Cli.Count(100, quick: 50);
        var results = Cli.Json(RunInto("out", study, "--years", Invariant($"{years}")));
        AssertAgrees(results.Estimate("pool.hlole"), new Estimate(hours, hoursError));
        AssertAgrees(results.Estimate("pool.eue"), new Estimate(mwh, mwhError));
    }

    private static void AssertAgrees(Estimate found, Estimate published)
    {
        double jointError = double.Hypot(found.StandardError, published.StandardError);
        Studies.AssertWithinErrors(new Estimate(found.Mean, jointError), published.Mean);
    }
}
