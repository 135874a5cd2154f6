namespace EmiField.Acquisition;

/// <summary>A failure that the user can mend. Its message is one line that names the cause and the fix.</summary>
internal class InputException(string message) : Exception(message);

/// <summary>A wrong flag, setting or profile, as opposed to a file or port that cannot be read.</summary>
internal sealed class SettingsException(string message) : InputException(message);
