namespace Narp.Core.Model;

/// <summary>
/// Keys that order the parts of a study by what they are, where nothing else decides. Names and the order of rows then
/// change no result. They are single precision, which hides the round-off of sums.
/// </summary>
internal static class ContentKeys
{
    private const float NoSeries = -1;

    public static readonly Comparer<float[]> Comparer = Comparer<float[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    public static float[] Of(Device device) => [OutageKey(device), .. device.Quantities.Select(Digest)];

    /// <summary>
    /// An area's load, capacity and ties, and then its neighbours' load. Each is worked out only if it is asked for.
    /// </summary>
    public static Dictionary<string, Lazy<float[]>> ByArea(Study study) =>
        study.Areas.ToDictionary(area => area.Name, area => new Lazy<float[]>(() => Of(study, area)));

    private static float[] Of(Study study, Area area)
    {
        var ties = study.Ties.Where(tie => tie.Touches(area.Name)).ToList();
        var devices = study.Devices.Where(device => device.Area == area.Name);
        var neighbours = study.Areas.Where(other =>
            other.Name != area.Name && ties.Any(tie => tie.Touches(other.Name))
        );
        return
        [
            (float)area.EffectivePeakMw,
            Digest(area.Load),
            (float)area.FlowLimitMw,
            (float)devices.Sum(device => device.NameplateMw),
            (float)ties.Sum(ExpectedLimitsMw),
            .. neighbours.Select(other => (float)other.EffectivePeakMw).Order(),
        ];
    }

    /// <summary>A failure rate replaces the FOR, which must then not count.</summary>
    private static float OutageKey(Device device) =>
        device.Durations?.FailuresPerHour is null ? (float)device.ForcedOutageRate : 0;

    private static double ExpectedLimitsMw(Tie tie) =>
        tie.States.Sum(state => state.Probability * (state.ForwardMw + state.ReverseMw));

    // Later steps weigh a little more, so that two series with the same values in another order differ.
    private static float Digest(Series? series)
    {
        if (series is null)
        {
            return NoSeries;
        }

        var values = series.Values;
        double sum = 0;
        for (int step = 0; step < values.Length; step++)
        {
            sum += values[step] * (1 + ((double)step / values.Length));
        }

        return (float)(sum / values.Length);
    }
}
