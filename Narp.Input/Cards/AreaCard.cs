using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>ZZLD, or areas in plain form.</summary>
internal static class AreaCard
{
    public static readonly Column Name = new("AREA NAME", nameof(Area.Name), "AREA", "NAME") { PlainHeading = "NAME" };

    public static readonly Column Peak = new("PEAK (MW)", nameof(Area.PeakMw), "PEAK")
    {
        PlainHeading = "PEAK",
        IsOptionalInPlain = true,
    };
    private static readonly Column Uncertainty = new("LFU", nameof(Area.ForecastUncertaintyPercent))
    {
        PlainDefault = 0,
    };
    private static readonly Column WindowFirst = new("OUTAGE BEG WK", $"{nameof(Area.OutageWindow)}[0]")
    {
        PlainDefault = 1,
    };
    private static readonly Column WindowLast = new("OUTAGE END WK", $"{nameof(Area.OutageWindow)}[1]")
    {
        PlainDefault = CalendarYear.Weeks,
    };
    private static readonly Column ForbiddenFirst = new("FORBIDDEN BEG WK", $"{nameof(Area.ForbiddenPeriod)}[0]")
    {
        PlainDefault = 0,
    };
    private static readonly Column ForbiddenLast = new("FORBIDDEN END WK", $"{nameof(Area.ForbiddenPeriod)}[1]")
    {
        PlainDefault = 0,
    };
    private static readonly Column FlowLimit = new(
        "SUM OF FLOWS CONSTRAINT",
        nameof(Area.FlowLimitMw),
        "SUM OF FLOWS",
        "SUM OF FLOWS LIMIT"
    )
    {
        PlainHeading = "FLOW LIMIT MW",
        PlainDefault = SizeLimits.Mw,
    };

    private static readonly Column Reserve = Column.Optional("RESERVE MW", nameof(Area.ReserveMw));
    private static readonly Column Temperature = Column.Optional(
        "TEMPERATURE",
        nameof(Area.TemperatureCelsius),
        "TEMPERATURE C"
    );

    public static Card Card { get; } =
        new(
            "ZZLD",
            SizeLimits.Areas,
            [
                Column.Serial,
                Name,
                Peak,
                Uncertainty,
                WindowFirst,
                WindowLast,
                ForbiddenFirst,
                ForbiddenLast,
                FlowLimit,
                Reserve,
                Temperature,
            ]
        )
        {
            PlainName = "areas",
            Key = new([Name], []),
        };

    /// <summary>The load comes later, from another file.</summary>
    public static Area Read(Row row, References references) =>
        new(references.Areas.Declare(row.Name(Name)), 0)
        {
            PeakMw = row.MayOmit(Peak) && !row.Has(Peak) ? null : row.Number(Peak),
            ForecastUncertaintyPercent = row.Percent(Uncertainty),
            OutageWindow = new WeekRange(row.Integer(WindowFirst), row.Integer(WindowLast)),
            ForbiddenPeriod = new WeekRange(row.Integer(ForbiddenFirst), row.Integer(ForbiddenLast)),
            FlowLimitMw = ReadFlowLimit(row),
        };

    /// <summary>Reads the cells that may name profiles, which can be read only after the loads.</summary>
    public static Area AddSeries(Area area, Row row, References references) =>
        area with
        {
            ReserveMw = row.Has(Reserve) ? references.Megawatts(row, Reserve) : null,
            TemperatureCelsius = references.OptionalSeries(row, Temperature),
        };

    public static Cells Write(Area area, bool isPlain) =>
        [
            (Name, area.Name),
            (Peak, isPlain ? area.PeakMw : area.EffectivePeakMw),
            (Uncertainty, area.ForecastUncertaintyPercent),
            (WindowFirst, area.OutageWindow.First),
            (WindowLast, area.OutageWindow.Last),
            (ForbiddenFirst, area.ForbiddenPeriod.First),
            (ForbiddenLast, area.ForbiddenPeriod.Last),
            (FlowLimit, Math.Min(area.FlowLimitMw, SizeLimits.Mw)),
            (Reserve, area.ReserveMw),
            (Temperature, area.TemperatureCelsius),
        ];

    // A card's cell cannot be left empty, so the largest amount stands for no limit.
    private static double ReadFlowLimit(Row row)
    {
        double limitMw = row.Number(FlowLimit);
        return limitMw >= SizeLimits.Mw ? double.PositiveInfinity : limitMw;
    }
}
