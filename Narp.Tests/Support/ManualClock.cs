namespace Narp.Tests.Support;

/// <summary>A clock that moves only when it is told to, and calls its one timer on the caller's thread.</summary>
internal sealed class ManualClock : TimeProvider
{
    private long seconds;
    private Action? tick;

    public override long TimestampFrequency => 1;

    public override long GetTimestamp() => seconds;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        Assert.That(period, Is.EqualTo(TimeSpan.FromSeconds(1)));
        tick = () => callback(state);
        return System.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }

    /// <summary>Lets time pass, with a call of the timer in each second.</summary>
    public void Pass(int count)
    {
        for (int second = 0; second < count; second++)
        {
            seconds++;
            tick?.Invoke();
        }
    }

    /// <summary>Lets time pass within a call of the timer.</summary>
    public void Skip(int count) => seconds += count;
}
