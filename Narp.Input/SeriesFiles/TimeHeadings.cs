using Narp.Input.Text;

namespace Narp.Input.SeriesFiles;

/// <summary>Whether a timestamp marks the start or the end of its step.</summary>
internal enum StampRole
{
    Unknown,
    Start,
    End,
}

/// <summary>What a heading says about a column of times, beyond what the column's cells show.</summary>
internal static class TimeHeadings
{
    public const string Weather = "WEATHER YEAR";
    public const string WeatherKey = "WEATHERYEAR";
    public const string Time = "TIME";

    private static readonly string[] Years = Keys("YEAR YR YYYY YY JAHR ANNÉE ANNEE AÑO ANO ANNO JAAR ÅR ROK");
    private static readonly string[] Months = Keys("MONTH MO MON MM MONAT MOIS MES MÊS MESE MAAND MÅNAD MÅNED");
    private static readonly string[] Days = Keys("DAY DY DD TAG JOUR DÍA DIA GIORNO DAG");
    private static readonly string[] Hours = Keys("HOUR HR HE HB HH STUNDE HEURE HORA ORA UUR TIMME GODZINA");
    private static readonly string[] Minutes = Keys("MINUTE MINUTES MIN MINUTO MINUUT");
    private static readonly string[] Periods = Keys("PERIOD PERIODE PÉRIODE PERIODO INTERVAL SP");
    private static readonly string[] Zones = Keys("TIMEZONE TZ ZEITZONE UTCOFFSET OFFSET");

    private static readonly string[] Others = Keys(
        "DATE DATETIME TIMESTAMP DATETIMEUTC TIMEUTC LOCALTIME TIME HOURENDING HOURBEGINNING PERIOD STEP DOY "
            + "DAYOFYEAR STARTTIME DATUM ZEIT UHRZEIT FECHA"
    );

    private static readonly string[] StartParts = Keys("BEGIN START ANFANG DÉBUT DEBUT INICIO INÍCIO INIZIO");
    private static readonly string[] StartWords = Keys("HB FROM VON");
    private static readonly string[] EndParts = Keys(
        "ENDING ENDTIME ENDDATE TIMEEND PERIODEND INTERVALEND HOUREND HREND"
    );
    private static readonly string[] EndWords = Keys("END ENDS ENDE FIN FINE FIM HE BIS TO UNTIL");

    /// <summary>Whether the heading is one that only a column of times would have.</summary>
    public static bool IsKnown(string heading)
    {
        string key = Names.Key(heading);
        return key is WeatherKey or "YEAR" or "MONTH" or "DAY" or "HOUR" or "HE" || Others.Contains(key);
    }

    public static bool IsYear(GridColumn column) => Years.Contains(column.Key);

    public static bool IsMonth(GridColumn column) => Months.Contains(column.Key);

    public static bool IsDay(GridColumn column) => Days.Contains(column.Key);

    public static bool IsDayOfYear(GridColumn column) => column.Key is "DOY" or "DAYOFYEAR" or "JULIANDAY";

    public static bool IsHour(GridColumn column) =>
        Names.Words(column.Heading).Any(Hours.Contains) || column.Key.StartsWith("HOUR", StringComparison.Ordinal);

    public static bool IsMinute(GridColumn column) => Minutes.Contains(column.Key);

    public static bool IsPeriod(GridColumn column) => Names.Words(column.Heading).Any(Periods.Contains);

    public static bool IsZone(GridColumn column) => Zones.Contains(column.Key);

    public static bool IsLocal(GridColumn column) => Holds(column, ["LOCAL", "LOKAL", "ORTSZEIT"]);

    public static StampRole RoleOf(GridColumn column)
    {
        string[] words = Names.Words(column.Heading);
        if (Holds(column, StartParts) || words.Any(StartWords.Contains))
        {
            return StampRole.Start;
        }

        // Australia's market labels each interval with its end time, under the heading SETTLEMENTDATE.
        bool isEnd = Holds(column, EndParts) || words.Any(EndWords.Contains) || column.Key == "SETTLEMENTDATE";
        return isEnd ? StampRole.End : StampRole.Unknown;
    }

    private static bool Holds(GridColumn column, string[] parts) =>
        parts.Any(part => column.Key.Contains(part, StringComparison.Ordinal));

    private static string[] Keys(string words) => words.Split(' ');
}
