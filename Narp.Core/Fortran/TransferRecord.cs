namespace Narp.Core.Fortran;

/// <summary>One linear program's problem and answer. Areas, units and ties count from 0.</summary>
/// <param name="Units">The units that are out or derated.</param>
internal sealed record TransferRecord(
    int Step,
    bool IsEmergency,
    (int Unit, bool IsDerated)[] Units,
    TransferArea[] Areas,
    TransferTie[] Ties
);

/// <param name="RequestedMw">
/// The scheduled net export, before imports are capped at the shortage; or, in an emergency, the remaining margin.
/// </param>
internal readonly record struct TransferArea(
    int Area,
    double RequestedMw,
    double InjectionMw,
    double CapacityMw,
    double LoadMw,
    double ImportLimitMw
)
{
    public double CurtailmentMw { get; init; }
}

internal readonly record struct TransferTie(int Tie, int From, int To, TieState State, double FlowMw);
