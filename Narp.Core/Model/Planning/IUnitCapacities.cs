namespace Narp.Core.Model.Planning;

/// <summary>What the units can give in the current step, after forced outages and maintenance.</summary>
internal interface IUnitCapacities
{
    double UnitMw(int unit);
}
