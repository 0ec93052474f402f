namespace Narp.Transmission.Programs;

/// <summary>The bounds on a row's activity, which is the sum of its coefficients times the columns' values.</summary>
internal record struct Row(double Lower, double Upper)
{
    /// <summary>How much the least cost rises for each unit that the binding bound rises.</summary>
    public double Dual { get; set; }
}
