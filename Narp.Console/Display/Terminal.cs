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

    /// <summary>A reported width below this means that the terminal's width is unknown.</summary>
    private const int MinimumWidth = 20;

    /// <summary>So wide that no table is wrapped.</summary>
    private const int UnlimitedWidth = 400;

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

    // Control characters in users' files must not reach the terminal, which would act on them.
    private static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(Printable)) : text;

    private static char Printable(char letter) => char.IsControl(letter) && letter != '\n' ? '?' : letter;
}
