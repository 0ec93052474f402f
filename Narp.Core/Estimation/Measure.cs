namespace Narp.Core.Estimation;

/// <summary>A figure of each place in each year, of which a tally keeps the sum and the sum of squares.</summary>
/// <param name="Name">Its key in a snapshot.</param>
/// <param name="Number">Its index in <see cref="All"/>. Snapshots do not depend on it.</param>
internal sealed record Measure(string Name, int Number, Func<YearTotals, double> Of)
{
    private static readonly List<Measure> Declared = [];

    public static Measure GenerationHours { get; } = OfSteps(nameof(GenerationHours), year => year.Generation.Hours);

    public static Measure GenerationDays { get; } = OfSteps(nameof(GenerationDays), year => year.Generation.Days);

    public static Measure GenerationMwh { get; } = OfSteps(nameof(GenerationMwh), year => year.Generation.Mwh);

    public static Measure TransmissionHours { get; } =
        OfSteps(nameof(TransmissionHours), year => year.Transmission.Hours);

    public static Measure TransmissionDays { get; } = OfSteps(nameof(TransmissionDays), year => year.Transmission.Days);

    public static Measure TransmissionMwh { get; } = OfSteps(nameof(TransmissionMwh), year => year.Transmission.Mwh);

    public static Measure EventDays { get; } = Declare(nameof(EventDays), year => year.EventDays);

    public static Measure Events { get; } = Declare(nameof(Events), year => year.Events);

    public static Measure EventPeakMw { get; } = Declare(nameof(EventPeakMw), year => year.EventPeakMw);

    public static Measure LossAtYearPeak { get; } = OfSteps(nameof(LossAtYearPeak), year => year.LossAtYearPeak);

    // Products, for the covariances behind the errors of ratios.
    public static Measure HoursByMwh { get; } =
        OfSteps(nameof(HoursByMwh), year => year.Weighted.Hours * year.Weighted.Mwh);

    public static Measure EventsByHours { get; } =
        Declare(nameof(EventsByHours), year => year.Events * year.Weighted.Hours);

    public static Measure EventsByMwh { get; } = Declare(nameof(EventsByMwh), year => year.Events * year.Weighted.Mwh);

    public static Measure EventsByPeakMw { get; } =
        Declare(nameof(EventsByPeakMw), year => year.Events * year.EventPeakMw);

    public static IReadOnlyList<Measure> All => Declared;

    /// <summary>Whether it depends only on single steps, not on events, so importance samples give it too.</summary>
    public bool IsOfSteps { get; private init; }

    private static Measure OfSteps(string name, Func<YearTotals, double> of) => Declare(name, of, isOfSteps: true);

    private static Measure Declare(string name, Func<YearTotals, double> of, bool isOfSteps = false)
    {
        Declared.Add(new Measure(name, Declared.Count, of) { IsOfSteps = isOfSteps });
        return Declared[^1];
    }
}
