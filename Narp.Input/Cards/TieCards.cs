using Narp.Core.Model;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZTD: the ties.</summary>
internal static class TieCard
{
    public const int ValuesPerState = 4;

    private static readonly Column Number = new("LINE NUMBER", nameof(Tie.Number), "LINE NO", "LINE");
    private static readonly Column States = new("META DATA", nameof(Tie.States), "STATES") { IsList = true };
    private static readonly Column Name = Columns.Optional("NAME", nameof(Tie.Name));
    private static readonly Column ForwardLimit = Columns.Optional("FORWARD LIMIT", nameof(Tie.ForwardLimitMw));
    private static readonly Column ReverseLimit = Columns.Optional("REVERSE LIMIT", nameof(Tie.ReverseLimitMw));

    public static Card Card { get; } =
        new(
            "ZZTD",
            SizeLimits.Ties,
            [
                Columns.Serial,
                Number,
                Columns.From,
                Columns.To,
                States,
                Name,
                Columns.Category,
                .. Columns.Durations,
                ForwardLimit,
                ReverseLimit,
            ]
        );

    public static Tie Read(Row row, References references)
    {
        var states = ReadStates(row);
        return new Tie(
            row.Integer(Number),
            references.Area(row, Columns.From),
            references.Area(row, Columns.To),
            states
        )
        {
            Name = row.Has(Name) ? row.Name(Name) : null,
            Category = row.Name(Columns.Category),
            Durations = ReadDurations(row, states, references),
            ForwardLimitMw = references.OptionalSeries(row, ForwardLimit),
            ReverseLimitMw = references.OptionalSeries(row, ReverseLimit),
        };
    }

    public static Cells Write(Tie tie) =>
        [
            (Number, tie.Number),
            (Columns.From, tie.From),
            (Columns.To, tie.To),
            (
                States,
                tie.States.SelectMany(state =>
                        new[] { state.Admittance, state.ForwardMw, state.ReverseMw, state.Probability }
                    )
                    .ToArray()
            ),
            (Name, tie.Name),
            (Columns.Category, tie.Category),
            .. OutageColumns.Write(tie.Durations),
            (ForwardLimit, tie.ForwardLimitMw),
            (ReverseLimit, tie.ReverseLimitMw),
        ];

    private static ImmutableArray<TieState> ReadStates(Row row)
    {
        var cells = ListCells.Find(row, ValuesPerState * SizeLimits.TieStates, ItemOf);
        double[] values = row.List(States, cells, index => index % ValuesPerState == 3 ? 0.01 : null);
        if (values.Length == 0 || values.Length % ValuesPerState != 0)
        {
            row.Fail(
                States,
                $"the tie has {values.Length} values. Give admittance, forward MW, reverse MW and probability for each of up to six states."
            );
        }

        return
        [
            .. values
                .Chunk(ValuesPerState)
                .Where(state => state.Length == ValuesPerState)
                .Select(state => new TieState(state[0], state[1], state[2], state[3])),
        ];
    }

    private static Durations? ReadDurations(Row row, ImmutableArray<TieState> states, References references)
    {
        var (repairs, failures) = OutageColumns.ReadRates(row, references);
        if (failures is not null && repairs is null)
        {
            row.Fail(Columns.TimeToRepair, $"a tie with a time to failure needs a time to repair too. Give MTTR.");
        }
        else if (failures is not null && states.Length == 2)
        {
            OutageColumns.WarnOfContradiction(
                row,
                States,
                states[1].Probability,
                failures.Zip(repairs!, (failure, repair) => failure / (failure + repair))
            );
        }

        return repairs is null ? null : new Durations(repairs, failures);
    }

    /// <summary>Reads headings such as ADM1, CAP1, CAPR1 and PROB1.</summary>
    private static int ItemOf(string heading)
    {
        string key = Names.Key(heading);
        int quantity = string.Concat(key.Where(char.IsLetter))
            .Replace("STATE", "", StringComparison.Ordinal)
            .Replace("MW", "", StringComparison.Ordinal) switch
        {
            "ADM" or "ADMITTANCE" => 0,
            "CAP" or "CAPF" or "FWD" or "FORWARD" => 1,
            "CAPR" or "REV" or "REVERSE" or "BACKWARD" => 2,
            "PROB" or "PROBABILITY" => 3,
            _ => -1,
        };
        return quantity >= 0 && string.Concat(key.Where(char.IsDigit)) is [>= '1' and <= '6' and char state]
            ? (ValuesPerState * (state - '1')) + quantity
            : -1;
    }
}

/// <summary>ZZDD: ties that are derated while certain units are out.</summary>
internal static class DeratingCard
{
    private const string NoUnit = "XX";

    private static readonly Column Number = new("LINE NUMBER", nameof(DeratingRule.TieNumber), "LINE NO", "LINE");
    private static readonly Column[] Units =
    [
        .. Enumerable
            .Range(1, 4)
            .Select(place => new Column($"UNIT{place}", $"{nameof(DeratingRule.Units)}[{place - 1}]")),
    ];

    private static readonly Column Forward = new("FORWARD", nameof(DeratingRule.ForwardFactor));
    private static readonly Column Backward = new("BACKWARD", nameof(DeratingRule.BackwardFactor), "REVERSE");

    public static Card Card { get; } =
        new("ZZDD", SizeLimits.OtherRows, [Columns.Serial, Number, .. Units, Forward, Backward]) { IsOptional = true };

    public static DeratingRule Read(Row row, References references) =>
        new(
            row.Integer(Number),
            [
                .. Units
                    .Select(row.Name)
                    .Where(name => name.Length > 0 && !name.Equals(NoUnit, StringComparison.OrdinalIgnoreCase))
                    .Select(references.Units.Resolve),
            ],
            row.Share(Forward),
            row.Share(Backward)
        );

    public static Cells Write(DeratingRule rule) =>
        [
            (Number, rule.TieNumber),
            .. Units.Select((column, place) => (column, (object?)(rule.Units.ElementAtOrDefault(place) ?? NoUnit))),
            (Forward, rule.ForwardFactor),
            (Backward, rule.BackwardFactor),
        ];
}

/// <summary>interfaces.csv: limits on all the ties between two areas together.</summary>
internal static class InterfaceCard
{
    private static readonly Column Forward = new(
        "FORWARD MW",
        nameof(InterfaceLimit.ForwardMw),
        "FORWARD",
        "FORWARD LIMIT"
    );
    private static readonly Column Reverse = new(
        "REVERSE MW",
        nameof(InterfaceLimit.ReverseMw),
        "REVERSE",
        "REVERSE LIMIT",
        "BACKWARD MW",
        "BACKWARD"
    );

    public static Card Card { get; } =
        new("interfaces", SizeLimits.Ties, [Columns.Serial, Columns.From, Columns.To, Forward, Reverse])
        {
            IsOptional = true,
        };

    public static InterfaceLimit Read(Row row, References references) =>
        new(
            references.Area(row, Columns.From),
            references.Area(row, Columns.To),
            references.Series(row, Forward),
            references.Series(row, Reverse)
        );

    public static Cells Write(InterfaceLimit limit) =>
        [(Columns.From, limit.From), (Columns.To, limit.To), (Forward, limit.ForwardMw), (Reverse, limit.ReverseMw)];
}
