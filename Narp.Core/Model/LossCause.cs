namespace Narp.Core.Model;

/// <summary>Whether a loss's hours and its energy are attributed to transmission rather than generation.</summary>
internal readonly record struct LossCause(bool HoursOnTransmission, bool EnergyOnTransmission)
{
    public static LossCause OnTransmissionIf(bool isTransmission) => new(isTransmission, isTransmission);
}
