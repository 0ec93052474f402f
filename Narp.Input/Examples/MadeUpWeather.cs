using Narp.Core.Sampling;
using Narp.Input.Time;

namespace Narp.Input.Examples;

/// <summary>A few unusually cold days. They are coldest at the start of the given day of the year.</summary>
internal readonly record struct ColdSnap(int Day, double DepthCelsius);

/// <summary>A year of hourly weather, with wind and sun as shares of capacity. It is plausible, not measured.</summary>
internal static class MadeUpWeather
{
    public const int Hours = YearHours.Common;

    private const int Decimals = 2;

    // Speeds are in metres a second.
    private const double MeanSpeed = 7.5;
    private const double CutInSpeed = 3;
    private const double RatedSpeed = 12;
    private const double GustKeptPerHour = 0.97;
    private const double GustChangeRange = 2.4;

    private const double LatitudeDegrees = 35;
    private const double AxisTiltRadians = 0.409;
    private const int HoursFromSolsticeToNewYear = 240;
    private const double DeepestCloudShare = 0.7;

    private const double MeanCelsius = 12;
    private const double SeasonCelsius = 12;
    private const double NightCelsius = 4;
    private const int ColdestHourOfYear = 460;
    private const int ColdestHourOfDay = 4;
    private const double SpellKeptPerHour = 0.985;
    private const double SpellChangeCelsius = 1.2;
    private const double SnapHalfHours = 50;

    /// <summary>Seasonal and daily cycles, random warm and cold spells, and one cold snap.</summary>
    public static Series Temperature(int year, ColdSnap snap, double warmerCelsius)
    {
        var random = new CounterRandom(key: 3, year);
        double[] celsius = new double[Hours];
        double spell = 0;
        for (int hour = 0; hour < Hours; hour++)
        {
            spell = (SpellKeptPerHour * spell) + (SpellChangeCelsius * (random.NextUniform() - 0.5));
            double season = SeasonCelsius * Math.Cos(2 * Math.PI * (hour - ColdestHourOfYear) / Hours);
            double night = NightCelsius * Math.Cos(2 * Math.PI * (hour - ColdestHourOfDay) / TimeSpan.HoursPerDay);
            double fromSnap = (hour - (snap.Day * TimeSpan.HoursPerDay)) / SnapHalfHours;
            double cold = snap.DepthCelsius * Math.Exp(-fromSnap * fromSnap);
            celsius[hour] = Math.Round(MeanCelsius + warmerCelsius + spell - season - night - cold, digits: 1) + 0.0;
        }

        return Series.Adopt(celsius);
    }

    /// <summary>A speed that wanders slowly and is higher in winter, through a turbine's power curve.</summary>
    public static Series Wind(int year = 1)
    {
        var random = new CounterRandom(key: 1, year);
        double[] shares = new double[Hours];
        double gust = 0;
        for (int hour = 0; hour < Hours; hour++)
        {
            gust = (GustKeptPerHour * gust) + (GustChangeRange * (random.NextUniform() - 0.5));
            double speed = MeanSpeed + Math.Cos(2 * Math.PI * hour / Hours) + gust;
            double shareOfRamp = Math.Clamp((speed - CutInSpeed) / (RatedSpeed - CutInSpeed), 0, 1);
            shares[hour] = Math.Round(Math.Pow(shareOfRamp, 2), Decimals);
        }

        return Series.Adopt(shares);
    }

    /// <summary>The sun's height, dimmed by each day's cloud.</summary>
    public static Series Solar()
    {
        var random = new CounterRandom(key: 2, year: 1);
        double[] shares = new double[Hours];
        double clearness = 1;
        for (int hour = 0; hour < Hours; hour++)
        {
            if (hour % 24 == 0)
            {
                clearness = 1 - (DeepestCloudShare * Math.Pow(random.NextUniform(), 2));
            }

            shares[hour] = Math.Round(Math.Max(0, SineOfSunHeight(hour)) * clearness, Decimals);
        }

        return Series.Adopt(shares);
    }

    /// <summary>Taken at the middle of the hour.</summary>
    private static double SineOfSunHeight(int hour)
    {
        double latitude = double.DegreesToRadians(LatitudeDegrees);
        double declination = -AxisTiltRadians * Math.Cos(2 * Math.PI * (hour + HoursFromSolsticeToNewYear) / Hours);
        double angleFromMidnight = 2 * Math.PI * ((hour % 24) + 0.5) / 24;
        return (Math.Sin(latitude) * Math.Sin(declination))
            - (Math.Cos(latitude) * Math.Cos(declination) * Math.Cos(angleFromMidnight));
    }
}
