using Narp.Core.Decisions;
using Narp.Core.Model.Planning;
using Narp.Tests.Generated;
using Narp.Tests.Support;

namespace Narp.Tests.Decisions;

/// <summary>A rating is what plain runs of an edited study give.</summary>
internal sealed class FiniteDifferenceTests : ScratchTest
{
    private const int Years = 6;

    /// <summary>Two differences that agree to this show that the EUE is linear over the increment.</summary>
    private const double LinearWithin = 1e-4;
    private const double RatingWithin = 1e-3;

    /// <summary>Units whose outage rates change with time have a test of their own.</summary>
    private static readonly string[] Kinds =
    [
        "plain units",
        "profiled units",
        "limited units",
        "stores",
        "generator-storage",
        "demand response",
        "perfect",
    ];

    private static DemandResponse Response => new("DR", "A", 10, 40) { PaybackHours = 3, Category = "demand response" };

    private static Store Battery => new("B", "A", 10, 20) { InitialStateOfCharge = 1, Category = "stores" };

    [Test]
    public void EveryKindRatesAsPlainRunsDiffer([Values] bool hasOutages)
    {
        const int FewestOfEachKind = 10;
        var compared = Kinds.ToDictionary(kind => kind, _ => 0);
        int skipped = 0;
        Studies.ForAll(70, random =>
        {
            var study = Draw(random, hasOutages);
            foreach (var (rating, difference) in Compare(study, byArea: random.Next(2) == 0))
            {
                if (difference is null)
                {
                    skipped++;
                    continue;
                }

                Assert.That(rating.Value, Is.EqualTo(difference).Within(RatingWithin), rating.ToString());
                compared[rating.Category]++;
            }
        });
        TestContext.Out.WriteLine(Invariant($"Compared {string.Join(", ", compared)}, and skipped {skipped}."));
        Assert.That(compared.Values, Is.All.AtLeast(FewestOfEachKind));
        Assert.That(skipped, Is.LessThan(compared.Values.Sum() / 2));
    }

    [Test]
    public void TheManualsExampleHolds()
    {
        var study = OneUnit(130, 130, 130, 50, 50, 50) with
        {
            Stores = [Battery],
            DemandResponses = [Response with { EnergyMwh = 30, PaybackMw = 5, PaybackHours = 4 }],
        };
        Study[] runs =
        [
            study,
            study.WithPerfect(1),
            study.WithCopies(study.Stores, 0.1),
            study.WithCopies(study.DemandResponses, 0.1),
        ];
        double[] expectedMwh = [60, 57, 58, 59];
        Assert.That(runs.Select(EueMwh), Is.EqualTo(expectedMwh).Within(Leeway.OfSolver));
        Assert.That(
            new Accreditation(study).Find().Classes.Select(rating => rating.Value),
            Is.EqualTo(new[] { 1, 2.0 / 3, 1.0 / 3 }).Within(Leeway.OfSolver)
        );
    }

    // The copy borrows in hours 1, 2 and 4. All of that is unserved in hour 4, as it would have been without the copy.
    [Test]
    public void DemandResponseThatOnlyPutsALossOffRatesZero()
    {
        var study = OneUnit(104, 135, 90, 107, 107, 80) with { DemandResponses = [Response] };
        Cli.Succeed("accredit", Write(study), "--years", "6", "--out", Scratch("out"));
        double rating = Schemas.Checked(Scratch("out"), "accredit").Number("ratings.1.rating");
        Assert.That(rating, Is.Zero.Within(Leeway.OfSolver));
        Assert.That(EueMwh(study.WithCopies([Response], 0.01)), Is.EqualTo(EueMwh(study)).Within(Leeway.OfSolver));
    }

    // In hour 1 the copy borrows more than it can repay, in a stretch where the study itself has no loss.
    [Test]
    public void APaybackThatOnlyTheCopyMissesCounts()
    {
        const double AddedMw = 1e-3;
        var study = OneUnit(110.0008, 50, 50, 50, 50, 125, 50, 50, 50, 50) with
        {
            Stores = [Battery],
            DemandResponses = [Response with { PaybackMw = 1, PaybackHours = 2 }],
        };
        double savedMwh = EueMwh(study) - EueMwh(study.WithCopies(study.DemandResponses, AddedMw / 10));
        double perfectMwh = EueMwh(study) - EueMwh(study.WithPerfect(AddedMw));
        Assert.That(
            new Accreditation(study).Find().Classes[^1].Value,
            Is.EqualTo(savedMwh / perfectMwh).Within(RatingWithin)
        );
    }

    // Both stores have an hour to go. The one that can fail is spent first, and its copy with it, before the loss.
    [Test]
    public void ACopyTakesItsOwnTurnAmongStoresWithEqualHours()
    {
        var steady = Battery with { Name = "steady", EnergyMwh = 10, Category = "other" };
        var failing = Battery with { EnergyMwh = 10, ChargeMw = 0, ForcedOutageRate = 1e-9 };
        var study = OneUnit(115, 90, 130) with { Stores = [steady, failing] };
        var (rating, difference) = Compare(study, byArea: false).Single(pair => pair.Rating.Category == "stores");
        Assert.That(new[] { rating.Value, difference }, Is.All.Zero.Within(RatingWithin));
    }

    // Here the copies really fail, so the two agree only on average.
    [Test]
    public void AUnitsMeanOutputIsWorthAsMuchAsCopiesThatFail()
    {
        const int Hours = 24;
        const int ManyYears = 4000;
        const double AddedMw = 0.01;
        var unit = new Unit("U", "A", 20)
        {
            Category = "weather",
            OutageRateProfile = Series.Generate(Hours, hour => hour < Hours / 2 ? 0.02 : 0.3),
            DeratedOutageRate = 0.15,
            DeratingPercent = 50,
            Durations = new(0.2),
        };
        var study = OneUnit([.. Enumerable.Range(0, Hours).Select(hour => hour == 15 ? 130.0 : 50)]);
        study = study.With(settings => settings with { Years = ManyYears }) with { Units = study.Units.Add(unit) };

        // Hour 15 always has a loss, so the saving is the copy's output, whose deviation is under half its MW.
        double share = (EueMwh(study) - EueMwh(study.WithCopies([unit], AddedMw / 20))) / AddedMw;
        var difference = new Estimate(share, 0.5 / Math.Sqrt(ManyYears));
        Studies.AssertWithinErrors(difference, new Accreditation(study).Find().Classes[^1].Value);
    }

    private static Study OneUnit(params double[] loadMw) =>
        new(
            Timeline.Hourly(loadMw.Length),
            [new Area("A", Series.Generate(loadMw.Length, hour => loadMw[hour]))],
            [new Unit("G", "A", 100)]
        )
        {
            Settings = new() { Rules = Rules.Modern, Years = Years },
        };

    private static Indices PoolOf(Study study) => Simulator.Run(study, new RunOptions { Threads = 1 }).Pool;

    private static double EueMwh(Study study) => PoolOf(study).Eue.Mean;

    private static Study Draw(Random random, bool hasOutages)
    {
        var study = new StudyGenerator(random, hasOutages, mayRound: false, areaLimit: 3).Draw();
        study = study.With(settings => settings with { Years = Years }) with
        {
            Units = [.. study.Units.Select(Classified)],
            Stores = [.. study.Stores.Select(Classified)],
            DemandResponses = [.. study.DemandResponses.Select(Classified)],
        };

        // An added unit must not move the maintenance of the others.
        var plan = new CheckedStudy(study, SettingOverrides.None, Tuning.Usual).Plan;
        return FrozenMaintenance.KeepingWeeks(study, FrozenMaintenance.Of(plan));
    }

    private static T Classified<T>(T device)
        where T : Device => device with { Category = device.Category.Length > 0 ? device.Category : KindOf(device) };

    private static string KindOf(Device device) =>
        device switch
        {
            Unit { IsEnergyLimited: true } => "limited units",
            Unit { OutageRateProfile: not null } or Unit { Durations.FailuresPerHour: not null } => "changing rates",
            Unit { Profile: not null } => "profiled units",
            Unit => "plain units",
            Store { InflowMw: null } => "stores",
            Store => "generator-storage",
            _ => "demand response",
        };

    /// <summary>Each rating with its finite difference, or null if a change of order may have spoilt that.</summary>
    private static List<(Rating Rating, double? Difference)> Compare(Study study, bool byArea)
    {
        AccreditationResult found;
        try
        {
            found = new Accreditation(study, new() { ByArea = byArea }).Find(new() { Threads = 1 });
        }
        catch (StudyException)
        {
            // It has too few losses, or none that perfect capacity reaches.
            return [];
        }

        var pool = PoolOf(study);
        double SavedMwh(Study grown) => pool.Eue.Mean - EueMwh(grown);
        double largeMw = IncrementMw(study, pool.Xlol.Mean);
        double smallMw = largeMw / 4;
        double largePerfectMwh = SavedMwh(study.WithPerfect(largeMw));
        double smallPerfectMwh = SavedMwh(study.WithPerfect(smallMw));
        double? Difference(Rating rating)
        {
            double large = SavedMwh(Grown(study, rating, largeMw)) / largePerfectMwh;
            if (KeepsItsOrder(study, largeMw))
            {
                return large;
            }

            double small = SavedMwh(Grown(study, rating, smallMw)) / smallPerfectMwh;
            bool isPerfectLinear = Math.Abs((4 * smallPerfectMwh / largePerfectMwh) - 1) < LinearWithin;
            return isPerfectLinear && Math.Abs(large - small) < LinearWithin ? small : null;
        }

        var ratings = (byArea ? found.ByArea : found.Classes).Where(rating => Kinds.Contains(rating.Category));
        return [.. ratings.Select(rating => (rating, Difference(rating)))];
    }

    /// <summary>Whether no two stores can swap places, and no copy can outgrow a device.</summary>
    private static bool KeepsItsOrder(Study study, double addedMw)
    {
        int queued = study.Stores.Length + study.Units.Count(unit => unit.IsEnergyLimited);
        return queued < 2 && study.DemandResponses.All(response => response.BorrowMw.Min > addedMw);
    }

    /// <summary>The size that the manual gives.</summary>
    private static double IncrementMw(Study study, double meanLossMw)
    {
        bool hasCalls = !study.DemandResponses.IsEmpty || study.EmergencySteps.Any(step => step.HasCallLimit);
        return Math.Max(1e-3, meanLossMw * (hasCalls && study.HasRandomOutages ? 1e-2 : 1e-4));
    }

    private static Study Grown(Study study, Rating rating, double mw)
    {
        if (rating.Mw is not double classMw)
        {
            return study.WithPerfect(mw, rating.Area);
        }

        var devices = study
            .Devices.Where(device => device.Category == rating.Category && device.Area == (rating.Area ?? device.Area))
            .Select(device => device is Unit { IsEnergyLimited: false } unit ? Growth.AtItsMean(unit) : device);
        return study.WithCopies(devices, mw / classMw);
    }
}
