namespace Narp.Core;

/// <summary>A cap on the total flow over all the ties between two areas.</summary>
public sealed record InterfaceLimit(string From, string To, Series ForwardMw, Series ReverseMw);
