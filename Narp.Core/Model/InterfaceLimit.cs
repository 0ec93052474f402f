namespace Narp.Core;

/// <summary>An interface limit: it caps all the ties between two areas together.</summary>
public sealed record InterfaceLimit(string From, string To, Series ForwardMw, Series ReverseMw);
