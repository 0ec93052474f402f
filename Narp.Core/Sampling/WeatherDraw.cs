using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

internal static class WeatherDraw
{
    /// <summary>A warm-up year draws its weather at random, so that any weather year can precede any other.</summary>
    public static Weather OfWarmUp(Plan plan, int key)
    {
        var weathers = plan.Calendar.Order.Possible;
        double draw = new CounterRandom(CounterRandom.Key(plan.Settings.Seed, "weather"), key).NextUniform();
        foreach (var weather in weathers)
        {
            draw -= weather.Probability;
            if (draw <= 0)
            {
                return weather;
            }
        }

        return weathers[^1];
    }
}
