using Serilog;
using Serilog.Events;
using Spectre.Console;

namespace Narp.Console.Display;

/// <summary>
/// All that narp says. Results go to standard output; progress, warnings and errors to standard error; everything to
/// the log.
/// </summary>
internal static class Terminal
{
    private const int MinorWarningsShown = 20;
    private const int ColumnGap = 3;

    /// <summary>A terminal that reports less than this does not know its width.</summary>
    private const int MinimumWidth = 20;

    /// <summary>So wide that no table is wrapped.</summary>
    private const int UnlimitedWidth = 400;

    private const int FigureDigits = 4;
    private const int ErrorDigits = 2;
    private const int ExactDigits = 7;
    private const int MaximumDecimals = 12;

    public static bool IsInteractive => !System.Console.IsErrorRedirected && !System.Console.IsOutputRedirected;

    public static void Print(string line)
    {
        Log.Information("{Line:l}", line);
        System.Console.Out.WriteLine(Printable(line));
    }

    public static void Tell(string line)
    {
        Log.Information("{Line:l}", line);
        if (ProgressBar.Screen is { } screen)
        {
            screen.WriteLine(Printable(line));
        }
        else
        {
            System.Console.Error.WriteLine(Printable(line));
        }
    }

    public static void Error(string message)
    {
        Log.Error("{Message:l}", message);
        System.Console.Error.WriteLine($"error: {Printable(message)}");
    }

    /// <summary>Shows what the reader assumed where the study's files leave something open.</summary>
    public static void Note(IEnumerable<Problem> assumptions) =>
        Show("note", LogEventLevel.Information, [.. assumptions]);

    public static void Warn(IEnumerable<Problem> warnings) =>
        Show("warning", LogEventLevel.Warning, [.. warnings.Select(Wording.Of)]);

    /// <summary>The first columns are text, the others figures. Cells are never read as markup.</summary>
    public static void PrintTable(string[] headings, IEnumerable<string[]> rows, int textColumns = 1)
    {
        var table = new Table { Border = TableBorder.None };
        foreach (var (index, heading) in headings.Index())
        {
            var column = new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold)))
            {
                Alignment = index < textColumns ? Justify.Left : Justify.Right,
                Padding = new Padding(left: 0, top: 0, right: ColumnGap, bottom: 0),
            };
            table.AddColumn(column);
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        Screen(System.Console.Out, System.Console.IsOutputRedirected).Write(table);
    }

    public static IAnsiConsole Screen(TextWriter writer, bool redirected)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        var screen = AnsiConsole.Create(settings);
        var profile = screen.Profile;
        profile.Width = redirected || profile.Width < MinimumWidth ? UnlimitedWidth : profile.Width;
        return screen;
    }

    /// <summary>A figure to four significant digits, and never in exponent form.</summary>
    public static string Figure(double value) => Rounded(value, Decimals(value, FigureDigits));

    public static string Percent(double share) => Invariant($"{Math.Round(100 * share, 1) + 0.0:0.0}%");

    /// <summary>An estimate of a change, with its sign.</summary>
    public static string Change(double mean, double error) => (mean > 0 ? "+" : "") + Figure(new Estimate(mean, error));

    /// <summary>An estimate to the second digit of its standard error.</summary>
    public static string Figure(Estimate estimate)
    {
        if (estimate.StandardError > 0)
        {
            int decimals = Decimals(estimate.StandardError, ErrorDigits);
            return $"{Rounded(estimate.Mean, decimals)} +/- {Rounded(estimate.StandardError, decimals)}";
        }

        return Rounded(estimate.Mean, Decimals(estimate.Mean, ExactDigits));
    }

    /// <summary>Shows problems with their repeats merged. A long list is shortened only if a log has it all.</summary>
    private static void Show(string label, LogEventLevel level, Problem[] problems)
    {
        foreach (var problem in problems)
        {
            Log.Write(level, "{Problem:l}", problem.ToString());
        }

        Problem[] merged = [.. RepeatedWarnings.Merge(problems, RunLog.IsOpen ? RunLog.FileName : null)];
        var minor = merged.Where(problem => !problem.IsSerious);
        Problem[] hidden = RunLog.IsOpen ? [.. minor.Skip(MinorWarningsShown)] : [];
        foreach (var problem in merged.Except(hidden))
        {
            System.Console.Error.WriteLine($"{label}: {Printable(problem.ToString())}");
        }

        if (hidden.Length > 0)
        {
            System.Console.Error.WriteLine($"{label}: {hidden.Length} more are in {RunLog.FileName}.");
        }
    }

    private static string Rounded(double value, int decimals) =>
        value.ToString($"N{decimals}", CultureInfo.InvariantCulture);

    private static int Decimals(double value, int digits)
    {
        if (value == 0)
        {
            return 0;
        }

        int exponent = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Math.Clamp(digits - 1 - exponent, 0, MaximumDecimals);
    }

    // Text from users' files must not steer the terminal.
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(Printable)) : text;

    private static char Printable(char letter) => char.IsControl(letter) && letter != '\n' ? '?' : letter;
}
