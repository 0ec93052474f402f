using Narp.Console.Display;
using Narp.Console.Files;
using Narp.Console.Platform;
using Serilog;

namespace Narp.Console.Runs;

/// <summary>
/// Saves a snapshot or a checkpoint on the way, until it is disposed. It has a timer of its own, so that finished years
/// do not wait for the end of a long one.
/// </summary>
internal sealed class Autosave : IDisposable
{
    /// <summary>The clock waits this many times as long as a save took, if that is over its usual interval.</summary>
    private const int ClockIntervalOverSavingTime = 10;

    /// <summary>Waiting this many times as long as a save took keeps saving by years to about 2% of the run.</summary>
    private const int YearsIntervalOverSavingTime = 50;

    private static readonly TimeSpan ClockInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan ShortestYearsInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly ResultsFolder folder;
    private readonly string name;
    private readonly Action stage;
    private readonly Func<long> progress;
    private readonly TimeProvider clock;
    private readonly ITimer timer;
    private readonly long started;
    private long savedProgress;
    private long lastTried;
    private TimeSpan savingTime;
    private bool hasWarned;
    private bool isDisposed;

    /// <param name="stage">Stages the file of that name. It may be called on any thread.</param>
    /// <param name="progress">A count that grows whenever there is more to save.</param>
    public Autosave(ResultsFolder folder, string name, Action stage, Func<long> progress, TimeProvider clock)
    {
        this.folder = folder;
        this.name = name;
        this.stage = stage;
        this.progress = progress;
        this.clock = clock;
        savedProgress = progress();
        started = clock.GetTimestamp();
        lastTried = started;
        timer = clock.CreateTimer(_ => SaveByClock(), state: null, Tick, Tick);
    }

    /// <summary>Saves because a round count of years is reached, unless the last save is too recent.</summary>
    public void SaveByYears() => SaveIfOlder(ShortestYearsInterval, YearsIntervalOverSavingTime);

    /// <summary>Saves the last years, if the run was long enough to be saved by the clock.</summary>
    public void SaveIfLong()
    {
        if (clock.GetElapsedTime(started) >= ClockInterval)
        {
            SaveIfOlder(TimeSpan.Zero, intervalOverSavingTime: 0);
        }
    }

    public void Dispose()
    {
        using var whole = Interruption.Defer();
        isDisposed = true;
        timer.Dispose();
    }

    private void SaveByClock()
    {
        try
        {
            SaveIfOlder(ClockInterval, ClockIntervalOverSavingTime);
        }
        catch (Exception failure)
        {
            // Nobody could catch it on the timer's thread. The command meets it again when it next writes.
            Log.Warning(failure, "{Name:l} could not be saved by the clock", name);
        }
    }

    private void SaveIfOlder(TimeSpan interval, int intervalOverSavingTime)
    {
        using var whole = Interruption.Defer();
        var age = clock.GetElapsedTime(lastTried);
        long reached = progress();
        if (isDisposed || reached == savedProgress || age < interval || age < intervalOverSavingTime * savingTime)
        {
            return;
        }

        lastTried = clock.GetTimestamp();
        if (TrySave())
        {
            savedProgress = reached;
            savingTime = clock.GetElapsedTime(lastTried);
        }

        lastTried = clock.GetTimestamp();
    }

    // A failed save does not end the run: the years are in memory, and the last good file remains.
    private bool TrySave()
    {
        try
        {
            stage();
            folder.Replace([name], [], LockedFiles.ShortWait);
            return true;
        }
        catch (IOException failure) when (failure is not FolderLostException)
        {
            folder.Discard(name);
            Log.Warning(failure, "{Name:l} could not be saved on the way", name);
            if (!hasWarned && !LockedFiles.IsHeld(failure.GetBaseException()))
            {
                hasWarned = true;
                Terminal.Warn([new Problem($"{failure.Message} The run goes on, and will try again to save it.")]);
            }

            return false;
        }
    }
}
