namespace Narp.Transmission.Fortran;

internal enum DeliveryOutcome
{
    /// <summary>The requested injections, once balanced, are within all limits in a load flow.</summary>
    LoadFlow,

    /// <summary>A linear program found the least curtailment.</summary>
    Program,

    /// <summary>The program's answer does not balance, or breaks an area's limit.</summary>
    UnsoundProgram,
}
