using System.Text.Json;
using Narp.Core.Model;
using Narp.Input.Tables;
using Narp.Input.Text;

namespace Narp.Input.Cards;

/// <summary>standards.csv: the reliability standards with which the results are compared.</summary>
internal static class StandardCard
{
    private const string Pool = "pool";
    private const string Each = "each";
    private const double PpmInPercent = 1e4;

    private static readonly Column Place = Column.Optional("PLACE", nameof(Standard.Area), "AREA", "REGION", "ZONE");
    private static readonly Column Index = new("INDEX", nameof(Standard.Index));
    private static readonly Column Limit = new("LIMIT", nameof(Standard.Limit));
    private static readonly Column Months = Column.Optional("MONTHS", nameof(Standard.Months), "MONTH", "SEASON");
    private static readonly Column Exceedance = Column.Optional(
        "EXCEEDANCE",
        nameof(Standard.Exceedance),
        "EXCEEDENCE"
    );
    private static readonly Column Strict = Column.Optional("STRICT", nameof(Standard.IsStrict));
    private static readonly Column HourlyMean = Column.Optional("HOURLY MEAN", nameof(Standard.IsHourlyMean));
    private static readonly string[] Remarks =
    [
        "NOTE",
        "NAME",
        "NOTES",
        "COMMENT",
        "COMMENTS",
        "REMARK",
        "REMARKS",
        "SOURCE",
        "DESCRIPTION",
    ];

    public static Card Card { get; } =
        new("standards", SizeLimits.Areas, [Column.Serial, Place, Index, Limit, Months, Exceedance, Strict, HourlyMean])
        {
            IsOptional = true,
            FewestOwnHeadings = 2,
            TakesPercentHeadings = true,
            OnlyOtherHeadings = Remarks,
            Key = new([Index], [Place, Months, Exceedance]),
        };

    public static Standard Read(Row row, References references)
    {
        var index = ReadIndex(row);
        var standard = new Standard(index, ReadLimit(row, index))
        {
            Months = row.Has(Months) ? ReadMonths(row) : MonthRange.All,
            Exceedance = row.Has(Exceedance) ? row.Share(Exceedance) : null,
            IsStrict = row.Has(Strict) && row.YesOrNo(Strict),
            IsHourlyMean = row.Has(HourlyMean) && row.YesOrNo(HourlyMean),
        };
        return WithPlace(standard, row, references.Areas);
    }

    public static Cells Write(Standard standard) =>
        [
            (Place, PlaceOf(standard)),
            (Index, new Verbatim(KeyOf(standard.Index))),
            (Limit, standard.Limit),
            (
                Months,
                standard.Months == MonthRange.All
                    ? null
                    : new Verbatim(Invariant($"{standard.Months.First} to {standard.Months.Last}"))
            ),
            (Exceedance, standard.Exceedance),
            (Strict, standard.IsStrict ? new Verbatim("yes") : null),
            (HourlyMean, standard.IsHourlyMean ? new Verbatim("yes") : null),
        ];

    private static string KeyOf(StandardIndex index) => JsonNamingPolicy.CamelCase.ConvertName(index.ToString());

    private static bool IsKeyword(string place) => Names.AreSame(place, Pool) || Names.AreSame(place, Each);

    private static object PlaceOf(Standard standard)
    {
        if (standard.Area is { } area)
        {
            return IsKeyword(area) ? Columns.AreaPrefix + area : area;
        }

        return new Verbatim(standard.IsForEachArea ? Each : Pool);
    }

    private static Standard WithPlace(Standard standard, Row row, Names areas)
    {
        if (!row.SheetOf(Place).Has(Place))
        {
            return standard;
        }

        string place = row.Name(Place);
        if (IsKeyword(place))
        {
            if (areas.Has(place))
            {
                row.Warn(
                    Place,
                    $"this is not taken for the area of that name. For the area, write {Columns.AreaPrefix}{place}."
                );
            }

            return standard with
            {
                IsForEachArea = Names.AreSame(place, Each),
            };
        }

        if (place.Length == 0)
        {
            row.Fail(Place, $"the cell is empty. Give an area, {Pool} or {Each}.");
        }

        bool hasPrefix = place.StartsWith(Columns.AreaPrefix, StringComparison.OrdinalIgnoreCase) && !areas.Has(place);
        return standard with { Area = areas.Resolve(hasPrefix ? place[Columns.AreaPrefix.Length..] : place) };
    }

    private static StandardIndex ReadIndex(Row row)
    {
        var all = Enum.GetValues<StandardIndex>();
        int found = Array.FindIndex(all, index => Names.Key(index.ToString()) == Names.Key(row.Name(Index)));
        if (found < 0)
        {
            row.Fail(
                Index,
                $"{Findings.Quote(row.Text(Index))} is not known. Give one of: {string.Join(", ", all.Select(KeyOf))}."
            );
        }

        return all[Math.Max(0, found)];
    }

    private static double ReadLimit(Row row, StandardIndex index)
    {
        if (!row.SheetOf(Limit).HasPercentSign(Limit) && !row.Text(Limit).EndsWith('%'))
        {
            return row.Number(Limit);
        }

        if (index != StandardIndex.Neue)
        {
            row.Fail(
                Limit,
                $"only a limit on neue can be a percentage. Give it without the sign, here and in the heading."
            );
        }

        return row.Percent(Limit) * PpmInPercent;
    }

    private static MonthRange ReadMonths(Row row)
    {
        string[] ends = row.Name(Months)
            .ToUpperInvariant()
            .Split(["-", "\u2013", " TO "], StringSplitOptions.TrimEntries);
        int[] months = Array.ConvertAll(ends, MonthOf);

        // A spreadsheet turns 6-9 into a date such as 9-Jun, which must not pass as a range of months.
        bool isMixed = ends.Select(end => end.All(char.IsAsciiDigit)).Distinct().Count() > 1;
        if (months.Length > 2 || months.Contains(0) || isMixed)
        {
            row.Fail(
                Months,
                $"{Findings.Quote(row.Text(Months))} is no range of months. Give one such as 6-9, 12-2 or 7.",
                $"In a spreadsheet, write 6 to 9, which it does not take for a date."
            );
            return MonthRange.All;
        }

        return new MonthRange(months[0], months[^1]);
    }

    /// <summary>From its number or its English name; 0 if it is neither.</summary>
    private static int MonthOf(string text)
    {
        var format = CultureInfo.InvariantCulture.DateTimeFormat;
        bool Fits(int month) =>
            text.TrimStart('0') == Invariant($"{month}")
            || Names.AreSame(text, format.GetMonthName(month))
            || Names.AreSame(text, format.GetAbbreviatedMonthName(month));

        return Enumerable.Range(1, CalendarYear.Months).FirstOrDefault(Fits);
    }
}
