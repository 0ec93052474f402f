namespace Narp.Core;

/// <summary>How often an energy limit is renewed. Weeks are those of maintenance, counted from 1 January.</summary>
public enum LimitPeriod
{
    Horizon,
    Day,
    Week,
    Month,
}
