namespace Narp.Core.Model;

/// <summary>
/// Sort keys made from the data of a device or an area. They order items that would otherwise rank equally, so that
/// names and the order of rows change no result. They are single precision, which hides the round-off of sums.
/// </summary>
internal static class ContentKeys
{
    private const float NoSeries = -1;

    public static readonly Comparer<float[]> Comparer = Comparer<float[]>.Create(
        (left, right) => left.AsSpan().SequenceCompareTo(right)
    );

    public static float[] Of(Device device) => [OutageKey(device), .. device.Quantities.Select(Digest)];

    /// <summary>Each area's key, computed lazily: its load, capacity and ties, then its neighbours' peaks.</summary>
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

    /// <summary>The FOR, or 0 if a failure rate replaces it.</summary>
    private static float OutageKey(Device device) =>
        device.Durations?.FailuresPerHour is null ? (float)device.ForcedOutageRate : 0;

    private static double ExpectedLimitsMw(Tie tie) =>
        tie.States.Sum(state => state.Probability * (state.ForwardMw + state.ReverseMw));

    // Later steps weigh more, so that two series with the same values in another order get different keys.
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
