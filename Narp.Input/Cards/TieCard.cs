using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZTD: the ties.</summary>
internal static class TieCard
{
    public const int LongestList = ValuesPerState * SizeLimits.TieStates;

    // The places of a state's values in the list.
    private const int Admittance = 0;
    private const int Forward = 1;
    private const int Reverse = 2;
    private const int Probability = 3;
    private const int ValuesPerState = 4;

    private static readonly Column Number = new("LINE NUMBER", nameof(Tie.Number), "LINE NO", "LINE");
    private static readonly Column States = new("META DATA", nameof(Tie.States), "STATES")
    {
        IsList = true,
        ShortestList = ValuesPerState,
    };

    private static readonly Column Name = Column.Optional("NAME", nameof(Tie.Name));
    private static readonly Column ForwardLimit = Column.Optional("FORWARD LIMIT", nameof(Tie.ForwardLimitMw));
    private static readonly Column ReverseLimit = Column.Optional("REVERSE LIMIT", nameof(Tie.ReverseLimitMw));

    public static Card Card { get; } =
        new(
            "ZZTD",
            SizeLimits.Ties,
            [
                Column.Serial,
                Number,
                Columns.From,
                Columns.To,
                States,
                Name,
                Columns.Category,
                .. OutageColumns.All,
                ForwardLimit,
                ReverseLimit,
            ]
        );

    public static Tie Read(Row row, References references)
    {
        var states = ReadStates(row);
        int number = row.Integer(Number);
        return new Tie(number, references.Area(row, Columns.From), references.Area(row, Columns.To), states)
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
            (States, tie.States.SelectMany(ValuesOf).ToArray()),
            (Name, tie.Name),
            (Columns.Category, tie.Category),
            .. OutageColumns.Write(tie.Durations),
            (ForwardLimit, tie.ForwardLimitMw),
            (ReverseLimit, tie.ReverseLimitMw),
        ];

    private static double[] ValuesOf(TieState state) =>
        [state.Admittance, state.ForwardMw, state.ReverseMw, state.Probability];

    private static TieState StateOf(double[] values) =>
        new(values[Admittance], values[Forward], values[Reverse], values[Probability]);

    private static NumberKind KindOf(int item) =>
        item % ValuesPerState == Probability ? NumberKind.Share : NumberKind.Plain;

    private static ImmutableArray<TieState> ReadStates(Row row)
    {
        double[] values = row.List(States, ListCells.Find(row, LongestList, ItemOf), KindOf);
        if (values.Length == 0 || values.Length % ValuesPerState != 0)
        {
            row.Fail(
                States,
                $"the tie has {values.Length} values.",
                $"Give admittance, forward MW, reverse MW and probability for each of up to six states."
            );
        }

        var wholeStates = values.Chunk(ValuesPerState).Where(state => state.Length == ValuesPerState);
        return [.. wholeStates.Select(StateOf)];
    }

    private static Durations? ReadDurations(Row row, ImmutableArray<TieState> states, References references)
    {
        var repairs = OutageColumns.ReadRepairsPerHour(row, references);
        var failures = OutageColumns.ReadFailuresPerHour(row, references);
        if (repairs is null)
        {
            if (failures is not null)
            {
                row.Fail(
                    OutageColumns.TimeToRepair,
                    $"a tie with a time to failure needs a time to repair too. Give MTTR."
                );
            }

            return null;
        }

        if (failures is not null && states.Length == 2)
        {
            var implied = failures.Zip(repairs, (failure, repair) => failure / (failure + repair));
            OutageColumns.WarnOfContradiction(row, States, states[1].Probability, implied);
        }

        return new Durations(repairs, failures);
    }

    /// <summary>The place in the list of a heading such as ADM1, CAP1, CAPR1 or PROB1; -1 for any other.</summary>
    private static int ItemOf(string heading)
    {
        string key = Names.Key(heading);
        string digits = string.Concat(key.Where(char.IsDigit));
        int state = digits.Length == 1 ? digits[0] - '1' : -1;
        int quantity = QuantityOf(string.Concat(key.Where(char.IsLetter)));
        return state is >= 0 and < SizeLimits.TieStates && quantity >= 0 ? (ValuesPerState * state) + quantity : -1;
    }

    private static int QuantityOf(string letters)
    {
        string word = letters
            .Replace("STATE", "", StringComparison.Ordinal)
            .Replace("MW", "", StringComparison.Ordinal);
        return word switch
        {
            "ADM" or "ADMITTANCE" => Admittance,
            "CAP" or "CAPF" or "FWD" or "FORWARD" => Forward,
            "CAPR" or "REV" or "REVERSE" or "BACKWARD" => Reverse,
            "PROB" or "PROBABILITY" => Probability,
            _ => -1,
        };
    }
}
