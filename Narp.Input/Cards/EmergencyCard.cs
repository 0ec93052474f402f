using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>emergency.csv: what an operator does before shedding load, with a row for each step and area.</summary>
internal static class EmergencyCard
{
    private static readonly Column Name = new("STEP", nameof(EmergencyStep.Name), "NAME");
    private static readonly Column Area = Column.Optional("AREA", nameof(EmergencyStep.Area), "AREA NAME");
    private static readonly Column Mw = new("MW", nameof(EmergencyStep.Mw));
    private static readonly Column HoursADay = Column.Optional(
        "HOURS A DAY",
        nameof(EmergencyStep.HoursADay),
        "HOURS PER DAY"
    );
    private static readonly Column DaysAMonth = Column.Optional(
        "DAYS A MONTH",
        nameof(EmergencyStep.DaysAMonth),
        "DAYS PER MONTH"
    );
    private static readonly Column DaysAYear = Column.Optional(
        "DAYS A YEAR",
        nameof(EmergencyStep.DaysAYear),
        "DAYS PER YEAR"
    );
    private static readonly Column Local = Column.Optional("LOCAL", nameof(EmergencyStep.IsLocal));

    public static Card Card { get; } =
        new("emergency", SizeLimits.OtherRows, [Column.Serial, Name, Area, Mw, HoursADay, DaysAMonth, DaysAYear, Local])
        {
            IsOptional = true,
            FewestOwnHeadings = 2,
            Key = new([Name], [Area]) { NamesGroups = true },
        };

    /// <param name="steps">The names so far, so that another letter case is the same step.</param>
    public static EmergencyStep Read(Row row, Names steps, References references)
    {
        bool isShare = row.Text(Mw).EndsWith('%') && !row.HoldsName(Mw, NumberKind.Share);
        return new EmergencyStep(
            steps.Declare(row.Name(Name)),
            references.Area(row, Area),
            isShare ? 0 : references.Megawatts(row, Mw)
        )
        {
            ShareOfLoad = isShare ? row.Share(Mw) : 0,
            HoursADay = row.Has(HoursADay) ? row.Number(HoursADay) : null,
            DaysAMonth = row.Has(DaysAMonth) ? row.Integer(DaysAMonth) : null,
            DaysAYear = row.Has(DaysAYear) ? row.Integer(DaysAYear) : null,
            IsLocal = row.Has(Local) && row.YesOrNo(Local),
        };
    }

    public static Cells Write(EmergencyStep step) =>
        [
            (Name, step.Name),
            (Area, step.Area),
            (Mw, step.ShareOfLoad > 0 ? Verbatim.Percentage(step.ShareOfLoad) : step.Mw),
            (HoursADay, step.HoursADay),
            (DaysAMonth, step.DaysAMonth),
            (DaysAYear, step.DaysAYear),
            (Local, step.IsLocal ? new Verbatim("yes") : null),
        ];
}
