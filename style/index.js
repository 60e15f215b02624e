import './output.css';
import './lab.css';
