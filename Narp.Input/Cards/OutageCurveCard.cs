using Narp.Core.Model;
using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>outage_curves.csv: a category's forced outage rate at some temperatures.</summary>
internal static class OutageCurveCard
{
    private static readonly Column Category = new("CATEGORY", nameof(OutagePoint.Category));
    private static readonly Column Temperature = new(
        "TEMPERATURE",
        nameof(OutagePoint.TemperatureCelsius),
        "TEMPERATURE C"
    );
    private static readonly Column OutageRate = new("FOR", nameof(OutagePoint.OutageRate));

    public static Card Card { get; } =
        new("outage_curves", SizeLimits.OtherRows, [Column.Serial, Category, Temperature, OutageRate])
        {
            IsOptional = true,
            TakesPercentHeadings = true,
            Key = new([Category], [Temperature]) { NamesGroups = true, SortedBy = Temperature },
        };

    public static OutagePoint Read(Row row, References references) =>
        new(references.CurveCategories.Declare(row.Name(Category)), row.Number(Temperature), row.Share(OutageRate));

    public static Cells Write(OutagePoint point) =>
        [(Category, point.Category), (Temperature, point.TemperatureCelsius), (OutageRate, point.OutageRate)];
}
