using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Chooses a series' column among the numeric ones, when no heading has the series' name.</summary>
internal sealed class ValueChoice(Grid grid, GridColumn[] numbers, SeriesQuery query)
{
    private static readonly string[] ForecastWords =
    [
        "FORECAST",
        "FCST",
        "PROGNOSE",
        "PRÉVISION",
        "AHEAD",
        "PRICE",
        "NET",
    ];

    /// <summary>
    /// The only numeric column. Failing that, the only one whose heading is one of the query's value words, such as
    /// LOAD, or else the only one whose heading contains such a word. Null if there is none.
    /// </summary>
    public GridColumn? Likeliest
    {
        get
        {
            GridColumn[][] tries =
            [
                numbers,
                Array.FindAll(numbers, column => query.ValueWords.Contains(column.Key)),
                Array.FindAll(numbers, HasValueWord),
            ];
            return Array.Find(tries, columns => columns.Length == 1)?[0];
        }
    }

    public GridColumn Choose(Findings findings)
    {
        if (Likeliest is not { } column)
        {
            throw Doubt();
        }

        if (double.TryParse(column.Heading, CultureInfo.InvariantCulture, out _))
        {
            throw Findings.Refusal(
                grid.PlaceOfHeading(column),
                $"a number stands where the heading should. Start the file with a header row."
            );
        }

        if (numbers.Length > 1)
        {
            string others = Findings.QuoteFirstFew(numbers.Except([column]).Select(other => other.Heading));
            findings.Assume(
                grid.PlaceOfHeading(column),
                $"this column is read, and not {others}. COLUMN in sources.csv chooses another."
            );
        }

        return column;
    }

    private bool HasValueWord(GridColumn column) =>
        query.ValueWords.Any(word => column.Key.Contains(word, StringComparison.Ordinal))
        && !Names.Words(column.Heading).Any(ForecastWords.Contains);

    private StudyException Doubt()
    {
        if (numbers.Length == 0)
        {
            return Findings.Refusal(grid.Header, $"no column has numbers for '{query.Name}'. Add one.");
        }

        return Findings.Refusal(
            grid.Header,
            $"any of {Findings.QuoteFirstFew(numbers.Select(column => column.Heading))}",
            $"could be meant for '{query.Name}'.",
            $"Give the right one that name, or name it under COLUMN in sources.csv."
        );
    }
}
