namespace Narp.Transmission.Dispatching;

/// <summary>A dispatch that must have an answer got none, or one that fails its check.</summary>
internal sealed class DispatchException(string message) : InvalidOperationException(message);
