using System.Numerics;

namespace Narp.Core.Estimation.Statistics;

internal static class Sums
{
    public static void AddTo<T>(T[] sums, T[] more)
        where T : IAdditionOperators<T, T, T>
    {
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += more[index];
        }
    }
}
