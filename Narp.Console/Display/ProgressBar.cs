using Narp.Console.Platform;
using Spectre.Console;

namespace Narp.Console.Display;

/// <summary>A bar on the terminal, which is cleared when its work ends.</summary>
internal static class ProgressBar
{
    /// <summary>While a bar is shown, lines must be written to this console to appear above the bar.</summary>
    public static IAnsiConsole? Screen { get; private set; }

    public static void Around(Action<ProgressTask> work)
    {
        var screen = Terminal.Screen(System.Console.Error, redirected: false);
        Screen = screen;

        // The bar hides the cursor.
        using var lastAct = Interruption.IfAbandoned(() => screen.Cursor.Show());
        var display = Screen.Progress().AutoClear(true);
        display.Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn());
        try
        {
            display.Start(context => work(context.AddTask("starting", maxValue: 1)));
        }
        finally
        {
            Screen = null;
        }
    }
}
