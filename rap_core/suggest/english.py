"""The English that topic matching needs to know: abbreviations, and words that say nothing."""

ABBREVIATIONS = {
    "AI": "artificial intelligence",
    "AR": "augmented reality",
    "ASR": "speech recognition",
    "CNN": "convolutional neural network",
    "CSP": "constraint satisfaction problem",
    "CV": "computer vision",
    "DB": "database",
    "DBMS": "database management system",
    "DL": "deep learning",
    "DNN": "deep neural network",
    "DSP": "digital signal processing",
    "GAN": "generative adversarial network",
    "GIS": "geographic information system",
    "GNN": "graph neural network",
    "HCI": "human computer interaction",
    "HPC": "high performance computing",
    "IOT": "internet of things",
    "IR": "information retrieval",
    "KR": "knowledge representation",
    "LLM": "large language model",
    "MDP": "Markov decision process",
    "ML": "machine learning",
    "NLP": "natural language processing",
    "NN": "neural network",
    "OS": "operating system",
    "PL": "programming language",
    "QA": "question answering",
    "RL": "reinforcement learning",
    "RNN": "recurrent neural network",
    "SAT": "satisfiability",
    "SE": "software engineering",
    "SLAM": "simultaneous localization and mapping",
    "SVM": "support vector machine",
    "UI": "user interface",
    "UX": "user experience",
    "VLSI": "very large scale integration",
    "VR": "virtual reality",
    "XAI": "explainable artificial intelligence",
}

ALSO_WORDS = frozenset({"SAT", "SE", "SLAM"})
"""Abbreviations only when written in capitals."""

_GRAMMAR = """
    a about above after again against all also although am among an and any are as at be because
    been before being below between both but by can could did do does doing done during each either
    etc few for from further had has have having he her here hers him his how however i if in into
    is it its itself just may me might more most much must my no nor not of off often on once one
    only onto or other others our ours out over own s same several she should since so some such t
    than that the their them then there these they this those though through thus to too two under
    until up upon us very via was we well were what when where whether which while who whom whose
    why will with within without would yet you your
"""
_PLEASANTRIES = """
    hello hi hey thanks thank please ok okay yes like love enjoy want interested interest interests
    general including use used uses using based work works worked working new different
"""
STOP_WORDS = frozenset((_GRAMMAR + _PLEASANTRIES).split())

_ACADEMIC = """
    analysis application approach area challenge concept data design evaluation experience field
    framework information issue method methodology model paper performance problem process project
    research result science solve specific study support system technique theory tool university
"""
ACADEMIC_WORDS = frozenset(_ACADEMIC.split())
"""Common in writing on any subject, so weak evidence however few topics' names have them."""
