using NodaTime;

namespace Narp.Tests.Input;

/// <summary>Writes series in one of the ways in which downloads do, drawn at random.</summary>
internal sealed class RandomLayout
{
    // csharpier-ignore
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd", "yyyy/M/d", "dd.MM.yyyy", "M/d/yyyy", "M/d/yy", "d-MMM-yy", "d MMMM yyyy",
        "MMM d yyyy", "yyyyMMdd",
    ];

    private static readonly string[] ClockFormats = ["HH:mm", "H:mm", "HH:mm:ss", "h:mm tt", "hh:mm:ss tt"];
    private static readonly string[] TimeHeadings = ["Time", "", "Zeitstempel", "MTU", "horodatage", "when"];

    private readonly Random random;
    private readonly DateTimeZone zone;
    private readonly Duration step;
    private readonly Clock clock;
    private readonly Style style;
    private readonly string dateFormat;
    private readonly string clockFormat;
    private readonly string heading;
    private readonly char delimiter;

    public RandomLayout(Random random, DateTimeZone zone, Duration step)
    {
        this.random = random;
        this.zone = zone;
        this.step = step;
        clock = Pick(Enum.GetValues<Clock>());
        style = clock is Clock.Local or Clock.Utc ? Pick(Enum.GetValues<Style>()) : Style.OneColumn;
        dateFormat = Pick(DateFormats);
        clockFormat =
            dateFormat == "yyyyMMdd" && style is Style.OneColumn or Style.Interval or Style.Ends
                ? "HH:mm"
                : Pick(ClockFormats);
        heading = Pick(TimeHeadings);
        delimiter = Pick([',', ';', '\t']);
    }

    private enum Clock
    {
        Local,
        Utc,
        WithOffset,
        UtcAndLocal,
        UnixSeconds,
    }

    private enum Style
    {
        OneColumn,
        Interval,
        Ends,
        DateAndClock,
        DateAndPeriod,
        Parts,
    }

    /// <summary>Whether the file says nothing of the local clock.</summary>
    public bool IsUtc => clock is Clock.Utc or Clock.UnixSeconds;

    /// <summary>Whether its rows must cover whole days, for their periods to show their length.</summary>
    public bool NeedsWholeDays => style == Style.DateAndPeriod;

    private DateTimeZone OwnZone => IsUtc ? DateTimeZone.Utc : zone;

    /// <summary>The lines of a table, with a column for each name or else a row for each time and name.</summary>
    public List<string> Lines(List<Instant> times, string[] names, Func<string, Instant, double> valueAt)
    {
        bool isLong = names.Length > 1 && random.Next(3) == 0;
        string[] header = isLong ? [.. Headings(), "region", "value"] : [.. Headings(), .. names];
        List<string[]> rows = [];
        foreach (var time in Reordered(times))
        {
            if (isLong)
            {
                rows.AddRange(names.Select(name => (string[])[.. Cells(time), name, Number(valueAt(name, time))]));
            }
            else
            {
                rows.Add([.. Cells(time), .. names.Select(name => Number(valueAt(name, time)))]);
            }
        }

        bool isQuoted = random.Next(4) == 0;
        string Line(string[] cells) => string.Join(delimiter, cells.Select(cell => isQuoted ? $"\"{cell}\"" : cell));

        string[] comments = random.Next(3) == 0 ? ["# Made up for a test, version 1.1", "Hourly values"] : [];
        return [.. comments, Line(header), .. rows.Select(Line)];
    }

    public override string ToString() => $"{clock}, {style}, {dateFormat} {clockFormat}, '{heading}'";

    private static string Text(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    // Without offsets, only the order of the rows tells the two hours of the autumn change apart.
    private IEnumerable<Instant> Reordered(List<Instant> times) =>
        random.Next(5) switch
        {
            0 => Enumerable.Reverse(times),
            1 when IsUtc || clock == Clock.WithOffset => times.OrderBy(_ => random.Next()),
            _ => times,
        };

    private string Number(double value) =>
        value.ToString("0.0#", CultureInfo.InvariantCulture).Replace('.', delimiter == ';' ? ',' : '.');

    private string[] Headings()
    {
        string mark = clock == Clock.Utc ? " (UTC)" : "";
        if (clock == Clock.UtcAndLocal)
        {
            return ["time", "local_time"];
        }

        return style switch
        {
            Style.OneColumn or Style.Interval => [heading + mark],
            Style.Ends => ["Interval Ending" + mark],
            Style.DateAndClock => ["Datum", "Uhrzeit" + mark],
            Style.DateAndPeriod => ["dag" + mark, "nr"],
            Style.Parts => ["vuosi", "kuukausi", "päivä", "tunti" + mark, "minuutti"],
        };
    }

    private string[] Cells(Instant time)
    {
        var zoned = time.InZone(OwnZone);
        var local = zoned.ToDateTimeUnspecified();
        var end = local + step.ToTimeSpan();
        string format = $"{dateFormat} {clockFormat}";
        return (clock, style) switch
        {
            (Clock.UnixSeconds, _) => [Invariant($"{time.ToUnixTimeSeconds()}")],
            (Clock.WithOffset, _) => [Invariant($"{zoned.ToDateTimeOffset():yyyy-MM-ddTHH:mmzzz}")],
            (Clock.UtcAndLocal, _) => [Text(time.ToDateTimeUtc(), format), Text(local, format)],
            (_, Style.OneColumn) => [Text(local, format)],
            (_, Style.Interval) => [$"{Text(local, format)} - {Text(end, format)}"],
            (_, Style.Ends) => [end.Date > local.Date ? $"{Text(local, dateFormat)} 24:00" : Text(end, format)],
            (_, Style.DateAndClock) => [Text(local, dateFormat), Text(local, clockFormat)],
            (_, Style.DateAndPeriod) => [Text(local, dateFormat), Invariant($"{PeriodOf(zoned)}")],
            (_, Style.Parts) => Text(local, "yyyy M d H m").Split(' '),
        };
    }

    /// <summary>From 1, counted on through a clock change.</summary>
    private int PeriodOf(ZonedDateTime time) => 1 + (int)((time - OwnZone.AtStartOfDay(time.Date)) / step);
}
