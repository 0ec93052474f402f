using System.Numerics;
using Narp.Core.Steps;

namespace Narp.Core.ModernRules;

/// <summary>The areas' margins in one step. They are found area by area, so the vector width changes no bit.</summary>
internal static class Margins
{
    /// <summary>Returns whether any area is short. A shortage that is only round-off becomes a margin of 0.</summary>
    public static bool Find(ReadOnlySpan<double> capacityMw, ReadOnlySpan<double> loadMw, Span<double> marginMw)
    {
        int width = Vector<double>.Count;
        int inVectors = marginMw.Length - (marginMw.Length % width);
        var shortLanes = Vector<long>.Zero;
        for (int area = 0; area < inVectors; area += width)
        {
            var mw = new Vector<double>(capacityMw[area..]) - new Vector<double>(loadMw[area..]);
            var isShort = Vector.LessThan(mw, new Vector<double>(-Loss.SmallestMw));
            Vector.ConditionalSelect(isShort, mw, Vector.MaxNative(Vector<double>.Zero, mw)).CopyTo(marginMw[area..]);
            shortLanes |= isShort;
        }

        bool isAnyShort = shortLanes != Vector<long>.Zero;
        for (int area = inVectors; area < marginMw.Length; area++)
        {
            double mw = capacityMw[area] - loadMw[area];
            bool isShort = mw < -Loss.SmallestMw;
            marginMw[area] = isShort ? mw : double.MaxNative(0, mw);
            isAnyShort |= isShort;
        }

        return isAnyShort;
    }

    /// <summary>Returns whether what is left is below 0 in any area.</summary>
    public static bool Subtract(ReadOnlySpan<double> marginMw, ReadOnlySpan<double> wantedMw, Span<double> leftMw)
    {
        int width = Vector<double>.Count;
        int inVectors = leftMw.Length - (leftMw.Length % width);
        var shortLanes = Vector<long>.Zero;
        for (int area = 0; area < inVectors; area += width)
        {
            var mw = new Vector<double>(marginMw[area..]) - new Vector<double>(wantedMw[area..]);
            mw.CopyTo(leftMw[area..]);
            shortLanes |= Vector.LessThan(mw, Vector<double>.Zero);
        }

        bool isAnyShort = shortLanes != Vector<long>.Zero;
        for (int area = inVectors; area < leftMw.Length; area++)
        {
            leftMw[area] = marginMw[area] - wantedMw[area];
            isAnyShort |= leftMw[area] < 0;
        }

        return isAnyShort;
    }
}
