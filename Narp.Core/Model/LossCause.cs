namespace Narp.Core.Model;

/// <summary>Whether a loss's time and its energy are put down to transmission, rather than to generation.</summary>
internal readonly record struct LossCause(bool HoursOnTransmission, bool EnergyOnTransmission)
{
    public static LossCause OnTransmissionIf(bool isTransmission) => new(isTransmission, isTransmission);
}
