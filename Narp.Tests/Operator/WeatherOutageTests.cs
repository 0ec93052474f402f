using Narp.Tests.Support;

namespace Narp.Tests.Operator;

/// <summary>
/// One unit that alone serves the load, so that each step's chance of a loss is its chance of being out.
/// </summary>
internal sealed class WeatherOutageTests : ScratchTest
{
    private static readonly double[] Celsius = [10, 10, -2.5, -15, -30, -15, 10, 10, 22.5, 35, 40, 10];

    /// <summary>The curve of the study at those temperatures.</summary>
    private static readonly double[] Rates = [0.02, 0.02, 0.21, 0.4, 0.4, 0.4, 0.02, 0.02, 0.06, 0.1, 0.1, 0.02];

    [Test]
    public void TheChanceOfBeingOutIsTheStepsRate([Values] Method method, [Values] bool byCurve) =>
        AssertRates(Read(byCurve).WithMethod(method).Run(20_000), Rates);

    [Test]
    public void ADeratedStateKeepsItsOwnChance([Values] Method method)
    {
        var study = Read(byCurve: true).WithMethod(method);
        var unit = study.Units[0] with { DeratedOutageRate = 0.1, DeratingPercent = 60 };
        AssertRates((study with { Units = [unit] }).Run(20_000), [.. Rates.Select(rate => rate + 0.1)]);
    }

    [Test]
    public void FocusedSamplingFindsTheSame([Values(Method.Hourly, Method.Sequential)] Method method)
    {
        var study = Read(byCurve: true)
            .With(settings => settings with { Method = method, Sampling = SamplingMode.Focused });
        Studies.AssertWithinErrors(study.Run(300).Pool.Hlole, Rates.Sum());
    }

    // Were each step drawn anew, the three coldest hours alone would have 0.88 events.
    [Test]
    public void OutagesStillLast()
    {
        double failures = Rates[0] + Rates.Zip(Rates[1..], (before, now) => Math.Max(0, now - (0.98 * before))).Sum();
        Studies.AssertWithinErrors(Read(byCurve: true).Run(20_000).Pool.Get(AdequacyIndex.Events), failures);
    }

    [Test]
    public void APrasFileKeepsTheRates()
    {
        var lost = StudyWriter.Write(Read(byCurve: true), Scratch("cold.pras"));
        Assert.That(lost.Select(problem => problem.Message), Has.Some.Contain("outage curves"));
        AssertRates(Simulator.Run(StudyReader.Read(Scratch("cold.pras")).Study.WithMethod(Method.Convolution)), Rates);
    }

    private static void AssertRates(Results results, double[] rates)
    {
        var risks = results.Steps().Where(risk => risk.Place == 0).ToList();
        Assert.That(risks, Has.Count.EqualTo(rates.Length));
        risks.ForEach(risk =>
            Studies.AssertWithinErrors(risk.Chance, rates[risk.Step], Invariant($"step {risk.Step}"))
        );
    }

    private Study Read(bool byCurve)
    {
        Put("loads.csv", ["A", .. Rates.Select(_ => "50")]);
        Put("profiles.csv", ["cold,rate", .. Celsius.Zip(Rates, (celsius, rate) => Invariant($"{celsius},{rate}"))]);
        Put("areas.csv", "NAME,TEMPERATURE", "A,cold");
        Put("outage_curves.csv", "CATEGORY,TEMPERATURE,FOR", "gas,-15,40%", "gas,10,2%", "gas,35,10%");
        string study = Put("units.csv", "NAME,MW,CATEGORY,FOR,MTTR", byCurve ? "U,100,Gas,,50" : "U,100,Gas,rate,50");
        return StudyReader.Read(study).Study;
    }
}
