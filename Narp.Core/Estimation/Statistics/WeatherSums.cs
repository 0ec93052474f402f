using System.Numerics;
using Narp.Core.Model.Planning;

namespace Narp.Core.Estimation.Statistics;

/// <summary>A table of sums over years, kept apart for each weather year so that each can have its weight.</summary>
internal sealed class WeatherSums<T>(Plan plan, int count)
    where T : IAdditionOperators<T, T, T>
{
    public T[] All { get; } = new T[plan.Calendar.Weathers.Length * count];

    public ref T this[int weather, int index] => ref All[(weather * count) + index];

    public void Append(WeatherSums<T> later) => Sums.AddTo(All, later.All);
}
