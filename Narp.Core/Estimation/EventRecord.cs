namespace Narp.Core;

/// <summary>An event of the pool, step by step.</summary>
/// <param name="WeatherYear">Its index in the timeline.</param>
/// <param name="FirstStep">The step of the first balance, some hours before the event, from 0 in the year.</param>
/// <param name="Balances">By step and then area. For a long event, they cover only its first two weeks.</param>
public sealed record EventRecord(
    int Year,
    int WeatherYear,
    LossEvent Event,
    int FirstStep,
    ImmutableArray<ImmutableArray<AreaBalance>> Balances
);
