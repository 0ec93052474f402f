using Narp.Input.Tables;

namespace Narp.Input.Cards;

/// <summary>The columns with which a plain table describes a two-state tie, instead of listing its states.</summary>
internal static class PlainTie
{
    public static readonly Column Mw = PartOfStates("MW", "FORWARD MW", "CAPACITY", "CAPACITY MW", "LIMIT", "LIMIT MW");
    public static readonly Column OutageRate = PartOfStates("FOR");
    public static readonly Column Reactance = PartOfStates("REACTANCE", "X");

    private const double SmallestReactance = 1e-9;
    private const double LargestReactance = 1e9;

    private static readonly Column ReverseMw = PartOfStates("REVERSE MW", "BACKWARD MW");

    public static Column[] Columns => [Mw, ReverseMw, OutageRate, Reactance];

    /// <summary>Gives a tie its states and, where a limit names a profile, that limit.</summary>
    public static Tie Read(Tie tie, Row row, References references)
    {
        var forwardMw = ReadLimit(row, Mw, references);
        var reverseMw = row.Has(ReverseMw) ? ReadLimit(row, ReverseMw, references) : forwardMw;
        double rate = ReadRate(row, tie.Durations);
        var inService = new TieState(ReadAdmittance(row), forwardMw.Max, reverseMw.Max, 1 - rate);
        bool canFail = rate > 0 || tie.Durations?.FailuresPerHour is not null;
        return tie with
        {
            States = canFail ? [inService, new TieState(0, 0, 0, rate)] : [inService],
            ForwardLimitMw = Tighter(forwardMw, tie.ForwardLimitMw),
            ReverseLimitMw = Tighter(reverseMw, tie.ReverseLimitMw),
        };
    }

    /// <summary>Null unless these columns would read back as exactly the same states.</summary>
    public static Cells? Write(Tie tie)
    {
        var inService = tie.States[0];
        double rate = tie.States.Length == 2 ? tie.States[1].Probability : 0;
        double? reactance = inService.Admittance == 0 ? null : -1 / inService.Admittance;
        bool isInOrOut =
            tie.States.Length == 1 || (tie.States is [_, (0, 0, 0, > 0)] && tie.Durations?.FailuresPerHour is null);
        bool isExact =
            inService.Probability == 1 - rate && (reactance is null || -1 / reactance == inService.Admittance);
        if (!isInOrOut || !isExact || reactance is < SmallestReactance or > LargestReactance)
        {
            return null;
        }

        return
        [
            (Mw, inService.ForwardMw),
            (ReverseMw, inService.ReverseMw == inService.ForwardMw ? null : inService.ReverseMw),
            (OutageRate, rate == 0 && tie.Durations is null ? null : rate),
            (Reactance, reactance),
        ];
    }

    private static Column PartOfStates(string heading, params string[] aliases) =>
        new(heading, nameof(Tie.States), aliases)
        {
            IsOptional = true,
            IsPlainOnly = true,
            FillsPartOfField = true,
        };

    private static Series? Tighter(Series limitMw, Series? cap)
    {
        if (!limitMw.Varies)
        {
            return cap;
        }

        return cap is null ? limitMw : limitMw.Zip(cap, Math.Min);
    }

    private static Series ReadLimit(Row row, Column column, References references)
    {
        var limitMw = references.Series(row, column);
        if (limitMw.Min < 0)
        {
            row.Fail(column, $"{limitMw.Min} is negative. Give 0 or more.");
            return References.StandIn;
        }

        return limitMw;
    }

    private static double ReadRate(Row row, Durations? durations)
    {
        if (!row.Has(OutageRate))
        {
            return ImpliedRate(row, durations);
        }

        double rate = row.Share(OutageRate);
        if (rate is < 0 or > 1)
        {
            row.Fail(OutageRate, $"{rate} is out of range. Give a value from 0 to 1, or a percentage such as 2%.");
        }

        return rate is >= 0 and <= 1 ? rate : 0;
    }

    private static double ImpliedRate(Row row, Durations? durations)
    {
        if (durations is { FailuresPerHour: { } failures })
        {
            return failures[0] == 0 ? 0 : failures[0] / (failures[0] + durations.RepairsPerHour[0]);
        }

        if (durations is not null)
        {
            row.Fail(
                OutageRate,
                $"one mean time alone does not say how often it is out. Give FOR too, or both MTTF and MTTR."
            );
        }

        return 0;
    }

    private static double ReadAdmittance(Row row)
    {
        if (!row.Has(Reactance))
        {
            return 0;
        }

        double reactance = row.Number(Reactance);
        if (reactance is < SmallestReactance or > LargestReactance)
        {
            row.Fail(Reactance, $"{reactance} is out of range. Give one above 0, or none for any tie.");
        }

        return reactance is >= SmallestReactance and <= LargestReactance ? -1 / reactance : -1;
    }
}
