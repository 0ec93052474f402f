using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>ZZTD, or ties in plain form.</summary>
internal static class TieCard
{
    public const int LongestList = ValuesPerState * SizeLimits.TieStates;

    // The places of a state's values in the list.
    private const int Admittance = 0;
    private const int Forward = 1;
    private const int Reverse = 2;
    private const int Probability = 3;
    private const int ValuesPerState = 4;

    public static readonly Column Number = new("LINE NUMBER", nameof(Tie.Number), "LINE NO", "LINE")
    {
        IsOptionalInPlain = true,
    };
    private static readonly Column States = new("META DATA", nameof(Tie.States), "STATES")
    {
        IsList = true,
        ShortestList = ValuesPerState,
        PlainHeading = "STATES",
        IsOptionalInPlain = true,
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
                .. PlainTie.Columns,
                States,
                Name,
                Columns.Category,
                .. OutageColumns.All,
                ForwardLimit,
                ReverseLimit,
            ]
        )
        {
            PlainName = "ties",
            Key = new([Columns.From, Columns.To], []) { Labels = [Name, Number], NamesLinkEnds = true },
        };

    /// <param name="index">The row's index, from 0. It numbers the tie if a plain table gives no number.</param>
    public static Tie Read(Row row, int index, References references)
    {
        int number = row.Has(Number) || !row.MayOmit(Number) ? row.Integer(Number) : index + 1;
        var tie = new Tie(number, references.Area(row, Columns.From), references.Area(row, Columns.To), [])
        {
            Name = row.Has(Name) ? row.Name(Name) : null,
            Category = row.Name(Columns.Category),
            Durations = ReadDurations(row, references),
            ForwardLimitMw = references.OptionalSeries(row, ForwardLimit),
            ReverseLimitMw = references.OptionalSeries(row, ReverseLimit),
        };
        tie = HasStates(row) ? tie with { States = ReadStates(row) } : PlainTie.Read(tie, row, references);
        WarnOfContradiction(row, tie);
        if (tie.Name is not null)
        {
            references.TieNumbers.TryAdd(tie.Name, number);
        }

        return tie;
    }

    /// <summary>A DC load flow if the ties of a plain table have reactances, and transport if they have none.</summary>
    public static NetworkModel ImpliedNetwork(ImmutableArray<Tie> ties, List<Row> rows)
    {
        static bool HasAdmittance(Tie tie) => tie.States.Any(state => state.Admittance != 0);

        if (!ties.Any(HasAdmittance))
        {
            return NetworkModel.Transport;
        }

        foreach (
            var (_, row) in ties.Zip(rows).Where(pair => !HasAdmittance(pair.First) && pair.Second.Has(PlainTie.Mw))
        )
        {
            row.Fail(
                PlainTie.Reactance,
                $"other ties have a reactance, and this one has none. Give one to all, or to none."
            );
        }

        return NetworkModel.Dc;
    }

    /// <summary>Whether the row has a list of states, in one column or under headings such as ADM1.</summary>
    public static bool GivesStates(Row row) =>
        row.Has(States) || (row.Sheet.MayHoldList && row.Sheet.Headings.Any(heading => ItemOf(heading) >= 0));

    public static Cells Write(Tie tie) =>
        [(Number, tie.Number), .. WriteEnds(tie), .. WriteStates(tie), .. WriteRest(tie)];

    /// <param name="all">All the study's ties. Their numbers are omitted if they are just 1, 2, 3.</param>
    public static Cells WritePlain(Tie tie, ImmutableArray<Tie> all)
    {
        bool areCounted = all.Index().All(other => other.Item.Number == other.Index + 1);
        return
        [
            (Number, areCounted ? null : tie.Number),
            .. WriteEnds(tie),
            .. PlainTie.Write(tie) ?? WriteStates(tie),
            .. WriteRest(tie),
        ];
    }

    private static Cells WriteEnds(Tie tie) => [(Columns.From, tie.From), (Columns.To, tie.To)];

    private static Cells WriteStates(Tie tie) => [(States, tie.States.SelectMany(ValuesOf).ToArray())];

    private static Cells WriteRest(Tie tie) =>
        [
            (Name, tie.Name),
            (Columns.Category, tie.Category),
            .. OutageColumns.Write(tie.Durations),
            (ForwardLimit, tie.ForwardLimitMw),
            (ReverseLimit, tie.ReverseLimitMw),
        ];

    private static bool HasStates(Row row)
    {
        var listing = row.SourceOf(States);
        bool hasStates = !listing.Sheet.IsPlain || GivesStates(listing);
        foreach (var column in PlainTie.Columns.Where(column => hasStates && row.Has(column)))
        {
            if (row.SourceOf(column) == listing)
            {
                row.Fail(column, $"the row lists its states too. Give the one or the other.");
            }
            else
            {
                row.Fail(
                    column,
                    $"the study lists the states of this tie, and this would not say what becomes of them.",
                    $"Give all of them as {States.PlainHeading}, or cap them with {ForwardLimit.Heading} and {ReverseLimit.Heading}."
                );
            }
        }

        return hasStates;
    }

    private static void WarnOfContradiction(Row row, Tie tie)
    {
        if (tie is { Durations: { FailuresPerHour: { } failures } durations, States: [_, var outage] })
        {
            var implied = failures.Zip(durations.RepairsPerHour, (failure, repair) => failure / (failure + repair));
            OutageColumns.WarnOfContradiction(
                row,
                row.Has(PlainTie.OutageRate) ? PlainTie.OutageRate : States,
                outage.Probability,
                implied
            );
        }
    }

    private static double[] ValuesOf(TieState state) =>
        [state.Admittance, state.ForwardMw, state.ReverseMw, state.Probability];

    private static TieState StateOf(double[] values) =>
        new(values[Admittance], values[Forward], values[Reverse], values[Probability]);

    private static NumberKind KindOf(int item) =>
        item % ValuesPerState == Probability ? NumberKind.Share : NumberKind.Plain;

    private static ImmutableArray<TieState> ReadStates(Row row)
    {
        double[] values = row.List(States, ListCells.Find(row.SourceOf(States), LongestList, ItemOf), KindOf);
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

    private static Durations? ReadDurations(Row row, References references)
    {
        var repairs = OutageColumns.ReadRepairsPerHour(row, references);
        var failures = OutageColumns.ReadFailuresPerHour(row, PlainTie.OutageRate, references);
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
