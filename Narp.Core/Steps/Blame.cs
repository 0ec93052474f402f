namespace Narp.Core.Steps;

/// <summary>Whether a loss's time and its energy are put down to transmission, rather than to generation.</summary>
internal readonly record struct Blame(bool HoursOnTransmission, bool EnergyOnTransmission)
{
    public static Blame OnTransmissionIf(bool isTransmission) => new(isTransmission, isTransmission);
}
