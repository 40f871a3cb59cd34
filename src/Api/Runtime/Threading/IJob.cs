namespace NumLinAlg;

/// <summary>Work in independent, numbered tasks, for <see cref="Team"/>. A ref struct may hold spans.</summary>
internal interface IJob
{
    void Run(int task);
}
