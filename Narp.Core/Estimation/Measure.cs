namespace Narp.Core.Estimation;

/// <summary>A figure of each place in each year, of which a tally keeps the sum and the sum of squares.</summary>
/// <param name="Name">Its key in a snapshot.</param>
/// <param name="Number">Its place in <see cref="All"/>. Nothing that is stored depends on it.</param>
internal sealed record Measure(string Name, int Number, Func<YearTotals, double> Of)
{
    private static readonly List<Measure> Declared = [];

    public static Measure GenerationHours { get; } = Declare(nameof(GenerationHours), year => year.Generation.Hours);

    public static Measure GenerationDays { get; } = Declare(nameof(GenerationDays), year => year.Generation.Days);

    public static Measure GenerationMwh { get; } = Declare(nameof(GenerationMwh), year => year.Generation.Mwh);

    public static Measure TransmissionHours { get; } =
        Declare(nameof(TransmissionHours), year => year.Transmission.Hours);

    public static Measure TransmissionDays { get; } = Declare(nameof(TransmissionDays), year => year.Transmission.Days);

    public static Measure TransmissionMwh { get; } = Declare(nameof(TransmissionMwh), year => year.Transmission.Mwh);

    public static Measure EventDays { get; } = Declare(nameof(EventDays), year => year.EventDays);

    public static Measure Events { get; } = Declare(nameof(Events), year => year.Events);

    public static Measure EventPeakMw { get; } = Declare(nameof(EventPeakMw), year => year.EventPeakMw);

    public static Measure LossAtYearPeak { get; } = Declare(nameof(LossAtYearPeak), year => year.LossAtYearPeak);

    // Products, for the covariances behind the errors of ratios.
    public static Measure HoursByMwh { get; } =
        Declare(nameof(HoursByMwh), year => year.Weighted.Hours * year.Weighted.Mwh);

    public static Measure EventsByHours { get; } =
        Declare(nameof(EventsByHours), year => year.Events * year.Weighted.Hours);

    public static Measure EventsByMwh { get; } = Declare(nameof(EventsByMwh), year => year.Events * year.Weighted.Mwh);

    public static Measure EventsByPeakMw { get; } =
        Declare(nameof(EventsByPeakMw), year => year.Events * year.EventPeakMw);

    public static IReadOnlyList<Measure> All => Declared;

    private static Measure Declare(string name, Func<YearTotals, double> of)
    {
        Declared.Add(new Measure(name, Declared.Count, of));
        return Declared[^1];
    }
}
