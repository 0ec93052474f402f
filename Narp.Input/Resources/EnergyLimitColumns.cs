using Narp.Input.Cards;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Resources;

/// <summary>The columns of a unit's energy limit, and of the period to which the limit applies.</summary>
internal static class EnergyLimitColumns
{
    public static readonly Column Limit = Column.Optional(
        "ENERGY LIMIT",
        nameof(Unit.EnergyLimitMwh),
        "ENERGY LIMIT MWH"
    );

    public static readonly Column Period = Column.Optional("LIMIT PERIOD", nameof(Unit.LimitPeriod));

    public static Unit Read(Unit unit, Row row, References references)
    {
        var profile = references.NamedSeries(row, Limit);
        return unit with
        {
            EnergyLimitMwh = profile is null && row.Has(Limit) ? row.Number(Limit) : null,
            EnergyLimitProfileMwh = profile,
            LimitPeriod = ReadPeriod(row),
        };
    }

    public static Cells Write(Unit unit) =>
        [(Limit, unit.EnergyBudgetMwh), (Period, unit.LimitPeriod == LimitPeriod.Horizon ? null : unit.LimitPeriod)];

    private static LimitPeriod ReadPeriod(Row row)
    {
        LimitPeriod? period = row.Name(Period).ToUpperInvariant() switch
        {
            "" or "HORIZON" => LimitPeriod.Horizon,
            "DAY" or "DAILY" => LimitPeriod.Day,
            "WEEK" or "WEEKLY" => LimitPeriod.Week,
            "MONTH" or "MONTHLY" => LimitPeriod.Month,
            _ => null,
        };
        if (period is null)
        {
            row.Fail(
                Period,
                $"{Findings.Quote(row.Text(Period))} is not known.",
                $"Give day, week or month, or leave it empty for the whole horizon."
            );
        }

        return period ?? LimitPeriod.Horizon;
    }
}
