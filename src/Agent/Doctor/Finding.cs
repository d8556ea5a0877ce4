namespace AoBci.Agent.Doctor;

/// <param name="Detail">What was found and, unless all is well, what to do.</param>
internal sealed record Finding(string Check, Finding.Level Status, string Detail)
{
    internal enum Level
    {
        Ok,

        /// <summary>Some sessions can run.</summary>
        Warning,

        /// <summary>No real session can run.</summary>
        Failed,
    }
}
