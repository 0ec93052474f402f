using Serilog;
using Spectre.Console;

namespace Narp.Console.Display;

/// <summary>All that narp says. Results go to standard output; progress, warnings and errors to standard error; everything to the log.</summary>
internal static class Terminal
{
    private const int MostWarnings = 20;

    public static bool IsInteractive => !System.Console.IsErrorRedirected && !System.Console.IsOutputRedirected;

    public static void Print(string line)
    {
        Log.Information("{Line:l}", line);
        System.Console.Out.WriteLine(Printable(line));
    }

    public static void Tell(string line)
    {
        Log.Information("{Line:l}", line);
        System.Console.Error.WriteLine(Printable(line));
    }

    public static void Error(string message)
    {
        Log.Error("{Message:l}", message);
        System.Console.Error.WriteLine($"error: {Printable(message)}");
    }

    /// <summary>Shows the serious warnings, and the first of the others; the log has them all.</summary>
    public static void Warn(IEnumerable<Problem> warnings, bool all = false)
    {
        int count = 0;
        foreach (var warning in warnings.Select(Wording.Of))
        {
            Log.Warning("{Warning:l}", warning.ToString());
            if (all || warning.IsSerious || ++count <= MostWarnings)
            {
                System.Console.Error.WriteLine($"warning: {Printable(warning.ToString())}");
            }
        }

        if (count > MostWarnings)
        {
            System.Console.Error.WriteLine($"warning: {count - MostWarnings} more are in {RunLog.FileName}.");
        }
    }

    /// <summary>The first column is text, the others figures. Cells are never read as markup.</summary>
    public static void PrintTable(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table { Border = TableBorder.None };
        foreach (var (index, heading) in headings.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = index == 0 ? Justify.Left : Justify.Right,
                    Padding = new Padding(0, 0, 3, 0),
                }
            );
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        Screen(System.Console.Out, System.Console.IsOutputRedirected).Write(table);
    }

    public static IAnsiConsole Screen(TextWriter writer, bool redirected)
    {
        var screen = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = redirected ? AnsiSupport.No : AnsiSupport.Detect,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        screen.Profile.Width = redirected || screen.Profile.Width < 20 ? 400 : screen.Profile.Width;
        return screen;
    }

    /// <summary>A figure to four significant digits, and never in exponent form.</summary>
    public static string Figure(double value) => value.ToString($"N{Decimals(value, 4)}", CultureInfo.InvariantCulture);

    /// <summary>An estimate to the second digit of its standard error.</summary>
    public static string Figure(Estimate estimate)
    {
        string format =
            $"N{(estimate.StandardError > 0 ? Decimals(estimate.StandardError, 2) : Decimals(estimate.Mean, 7))}";
        string mean = estimate.Mean.ToString(format, CultureInfo.InvariantCulture);
        return estimate.StandardError > 0
            ? $"{mean} +/- {estimate.StandardError.ToString(format, CultureInfo.InvariantCulture)}"
            : mean;
    }

    private static int Decimals(double value, int digits) =>
        value == 0 ? 0 : Math.Clamp(digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);

    // Text from users' files must not steer the terminal.
    private static string Printable(string text) =>
        text.Any(char.IsControl)
            ? string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter))
            : text;
}
