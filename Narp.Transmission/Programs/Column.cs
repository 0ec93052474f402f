namespace Narp.Transmission.Programs;

/// <summary>A variable of a linear program, with its value and reduced cost in the latest solution.</summary>
internal record struct Column(double Lower, double Upper, double Cost)
{
    /// <summary>Decides between equally good columns, lowest first. It never changes the optimal cost.</summary>
    public int Preference { get; set; }

    public double Value { get; set; }

    public double ReducedCost { get; set; }
}
