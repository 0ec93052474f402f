namespace Narp.Core.Decisions;

/// <summary>The MW at which a risk meets its target, with a 95% interval.</summary>
internal sealed record Answer(double Mw, double Lower, double Upper, Estimate Target, IReadOnlyList<Trial> Trials);
