"""Who is in a drive and what they have said: settings, files, links and answers."""
