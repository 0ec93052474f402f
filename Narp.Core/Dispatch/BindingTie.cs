namespace Narp.Core.Dispatch;

/// <summary>A tie at its limit in a step in which the pool had a loss.</summary>
internal readonly record struct BindingTie(int Step, int Level, int Tie);
