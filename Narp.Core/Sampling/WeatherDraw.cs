using Narp.Core.Model.Planning;

namespace Narp.Core.Sampling;

/// <summary>Each year draws its weather on its own, so that years stay independent and standard errors hold.</summary>
internal static class WeatherDraw
{
    public static Weather Of(Plan plan, int year)
    {
        var weathers = plan.Calendar.Weathers;
        if (weathers.Length == 1)
        {
            return weathers[0];
        }

        double draw = new CounterRandom(CounterRandom.Key(plan.Settings.Seed, "weather"), year).NextUniform();
        foreach (var weather in weathers)
        {
            draw -= weather.Probability;
            if (draw <= 0 && weather.Probability > 0)
            {
                return weather;
            }
        }

        return weathers.Last(weather => weather.Probability > 0);
    }
}
