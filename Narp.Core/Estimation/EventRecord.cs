namespace Narp.Core;

/// <summary>An event of the pool, step by step.</summary>
/// <param name="WeatherYear">Its index in the timeline.</param>
/// <param name="FirstStep">
/// That of the first balance, some hours before the event. It counts from 0 in the year.
/// </param>
/// <param name="Balances">By step and then area. Of a long event, they cover the first two weeks.</param>
public sealed record EventRecord(
    int Year,
    int WeatherYear,
    LossEvent Event,
    int FirstStep,
    ImmutableArray<ImmutableArray<AreaBalance>> Balances
);
