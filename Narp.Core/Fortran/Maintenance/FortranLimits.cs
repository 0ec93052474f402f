namespace Narp.Core.Fortran.Maintenance;

/// <summary>The largest study that the Fortran runs.</summary>
internal static class FortranLimits
{
    private const int Areas = 15;
    private const int Units = 600;
    private const int Ties = 60;
    private const double PeakMw = 90_000;

    public static bool Hold(Study study) =>
        study.Areas.Length <= Areas
        && study.Units.Length <= Units
        && study.Ties.Length <= Ties
        && study.Areas.All(area => area.EffectivePeakMw <= PeakMw);
}
